package dev.multibeam.format.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** How a reader understood one file. It is shown on request, unlike a warning. Belongs to one thread. */
public final class Findings {
    private final List<Use> columns = new ArrayList<>();
    private final Map<String, Long> leftOut = new LinkedHashMap<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private String form = "table";
    private String zone = "UTC (not stated)";
    private long rows;

    /**
     * A column or a kind of sentence, and what it was read as.
     *
     * @param unit of the values in the file
     */
    public record Use(String name, String quantity, String unit) {}

    /** The maker's or agency's form, or "table". */
    public String form() {
        return form;
    }

    public List<Use> columns() {
        return Collections.unmodifiableList(columns);
    }

    /** The zone in which the file's times were read. */
    public String zone() {
        return zone;
    }

    /** The rows, records or fixes that were used. */
    public long rows() {
        return rows;
    }

    /** The rows that were not used, counted by cause. */
    public Map<String, Long> leftOut() {
        return Collections.unmodifiableMap(leftOut);
    }

    public List<String> notes() {
        return List.copyOf(notes);
    }

    void form(String name) {
        form = name;
    }

    void use(String name, String quantity, String unit) {
        if (columns.stream()
                .noneMatch(known -> known.name().equals(name)
                        && known.quantity().equals(quantity)
                        && known.unit().equals(unit))) {
            columns.add(new Use(name, quantity, unit));
        }
    }

    void zone(String name) {
        zone = name;
    }

    void addRows(long count) {
        rows += count;
    }

    void leaveOut(String cause, long count) {
        if (count > 0) {
            leftOut.merge(cause, count, Long::sum);
        }
    }

    void note(String text) {
        notes.add(text);
    }
}
