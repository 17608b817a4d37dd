package dev.multibeam.format.text;

import dev.multibeam.format.text.Downcast.Sample;
import dev.multibeam.model.Cast;
import dev.multibeam.model.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One cast as a table: depth or pressure, and sound speed or what it is computed from. */
final class ProfileTable {
    /** Decibars. */
    private static final double STANDARD_AIR = 10.1325;

    private final Table table;
    private final Source source;
    private final Lengths lengths;
    private final CastBuilder cast;
    private boolean fromPressure;

    private ProfileTable(Table table) {
        this.table = table;
        this.source = table.source();
        this.lengths = new Lengths(table);
        this.cast = new CastBuilder(source);
    }

    static CastBuilder read(Table table) throws IOException {
        ProfileTable profile = new ProfileTable(table);
        profile.readTimeAndPosition();
        return profile.add(profile.samples(false), false);
    }

    static CastBuilder read(Description file) throws IOException {
        ProfileTable profile = new ProfileTable(file.table());
        file.addTimeAndPosition(profile.cast, profile.table);
        return profile.add(profile.samples(file.isUntared()), file.isLogged());
    }

    private List<Sample> samples(boolean untared) throws IOException {
        Column speed = speedColumn();
        if (speed == null && table.column(Role.TEMPERATURE) == null) {
            throw table.error("no column of " + table.shown() + " holds sound speeds, which are 1300 to 1800 m/s");
        }
        Column level = levelColumn(speed);
        // Speeds in the two units are far apart, so they need no heading.
        boolean feet = speed != null
                && table.layout().sample().stream()
                                .mapToInt(row -> Cast.isPlausibleSpeed(row.peek(speed) * Unit.FOOT.size)
                                        ? 1
                                        : Cast.isPlausibleSpeed(row.peek(speed)) ? -1 : 0)
                                .sum()
                        > 0;
        if (level.role() == Role.DEPTH) {
            checkDepthUnit(level, speed != null && !feet, feet);
        } else {
            checkPressureUnit(level);
            fromPressure = true;
        }
        if (speed != null) {
            table.use(speed, "sound speed", feet ? "ft/s" : "m/s");
        }
        WaterColumns water = new WaterColumns(table, speed == null);
        double air = untared ? air(level) : 0;
        List<Sample> samples = new ArrayList<>();
        table.forEach(row -> {
            double depth = depth(row, level, air);
            double pressure = Seawater.pressure(Math.abs(depth), cast.latitude());
            double value = speed == null ? water.speed(row, pressure) : row.number(speed) * (feet ? Unit.FOOT.size : 1);
            samples.add(new Sample(row.line(), depth, value, water.salinity(row, pressure), water.celsius(row)));
        });
        return samples;
    }

    /** @param logged whether the samples are known to be all that a probe logged */
    private CastBuilder add(List<Sample> samples, boolean logged) {
        DoubleSummaryStatistics depths = samples.stream()
                .filter(Sample::isUsable)
                .mapToDouble(Sample::depth)
                .summaryStatistics();
        // Some programs write elevations.
        boolean elevations = !logged && -depths.getMin() > depths.getMax();
        List<Sample> rows = elevations
                ? samples.stream().map(sample -> sample.at(-sample.depth())).toList()
                : samples;
        List<Sample> usable = rows.stream().filter(Sample::isUsable).toList();
        if (!usable.isEmpty() && (logged || Downcast.isRoundTrip(usable))) {
            List<Sample> down = Downcast.of(usable, source.findings());
            for (Sample row : rows) {
                if (!row.isUsable() && row.depth() < Downcast.SURFACE) {
                    source.findings().leaveOut("out of the water", 1);
                } else if (!row.isUsable()) {
                    cast.add(row.line(), row.depth(), row.speed());
                }
            }
            rows = logged && fromPressure ? inItsOwnWater(down) : down;
        }
        rows.forEach(row -> cast.add(row.line(), row.depth(), row.speed()));
        return cast;
    }

    /** Depths from pressure hold for the standard ocean. In a lake, the same pressure lies 2.8% deeper. */
    private List<Sample> inItsOwnWater(List<Sample> down) {
        List<Sample> corrected = new ArrayList<>();
        double above = 0;
        double depth = 0;
        double expansion = 1;
        for (Sample sample : down) {
            double pressure = Seawater.pressure(sample.depth(), cast.latitude());
            double salinity = Double.isNaN(sample.salinity())
                    ? Seawater.salinityAtSpeed(sample.speed(), sample.celsius(), pressure)
                    : sample.salinity();
            if (Cast.isPlausibleSpeed(Seawater.checkedSpeed(salinity, sample.celsius(), pressure))) {
                expansion = Seawater.expansion(salinity, sample.celsius());
            }
            depth += (sample.depth() - above) * expansion;
            above = sample.depth();
            corrected.add(sample.at(depth));
        }
        return corrected;
    }

    /** What the first row shows on deck, in the column's own unit; else the standard atmosphere. */
    private double air(Column level) {
        double size = Objects.requireNonNullElse(level.unit(), Unit.DECIBAR).size;
        double first = table.firstRow().peek(level) * size;
        // The pressure may have been tared in some other way.
        if (table.layout().sample().stream().anyMatch(row -> row.peek(level) * size < STANDARD_AIR - 2)) {
            return 0;
        }
        double air = Math.abs(first - STANDARD_AIR) < 0.7 ? first : STANDARD_AIR;
        source.warnings()
                .add(String.format(
                        Locale.ROOT, "the probe was not tared, so %.2f dbar of air pressure are subtracted", air));
        return air / size;
    }

    private void checkDepthUnit(Column depth, boolean metricSpeeds, boolean speedsInFeet) throws InputException {
        if (speedsInFeet && lengths.isOpen(depth)) {
            throw lengths.error(depth, "the sound speeds are in feet per second");
        }
        lengths.use(depth, "depth");
        if (metricSpeeds
                && source.options().units() == TextOptions.Units.FEET
                && lengths.stated(table.firstRow(), depth) == null) {
            source.warnings()
                    .add(
                            "depths are taken as feet, as text.units says, although the sound speeds are in m/s; if they are metres, head the column \"depth (m)\"");
        }
    }

    private void checkPressureUnit(Column pressure) throws InputException {
        Unit unit = pressure.unit();
        if (unit == null ? pressure.heading().matches(".*[(\\[]\\p{L}++[)\\]]") : !unit.isPressure()) {
            throw table.error(
                    "the unit of " + pressure.label() + " is not known as a pressure; write dbar, kPa or psi");
        }
        table.use(pressure, "pressure", unit == null ? "dbar (not stated)" : unit.symbol());
    }

    private double depth(Row row, Column level, double air) throws BadRowException {
        double size = Objects.requireNonNullElse(level.unit(), Unit.DECIBAR).size;
        return level.role() == Role.DEPTH
                ? lengths.metres(row, level) - air * size
                : Seawater.depth((row.number(level) - air) * size, cast.latitude());
    }

    private @Nullable Column speedColumn() throws InputException {
        Column named = table.column(Role.SOUND_SPEED, Role.CALCULATED_SPEED);
        if (named != null || table.isDescribed()) {
            return named;
        }
        List<Column> found = table.columns(column -> (column.role() == Role.SPEED || column.role() == Role.UNKNOWN)
                && (holdsSpeeds(column, 1) || holdsSpeeds(column, Unit.FOOT.size)));
        // The depths of a deep cast can pass for speeds, which vary less.
        return found.stream()
                .min(Comparator.comparing((Column column) -> column.role() != Role.SPEED)
                        .thenComparingDouble(this::spread))
                .orElse(null);
    }

    private boolean holdsSpeeds(Column column, double unit) {
        return table.mostly(row -> Cast.isPlausibleSpeed(row.peek(column) * unit));
    }

    private double spread(Column column) {
        double median = table.median(column);
        return table.layout().sample().stream()
                .mapToDouble(row -> Math.abs(row.peek(column) - median))
                .filter(Double::isFinite)
                .sum();
    }

    private Column levelColumn(@Nullable Column speed) throws InputException {
        Column named = table.column(Role.DEPTH, Role.PRESSURE);
        if (named == null) {
            List<Column> others = table.columns(column -> (speed == null || column.index() != speed.index())
                    && (column.role() == Role.UNKNOWN || column.role() == Role.HEIGHT)
                    && table.isNumeric(column));
            boolean leading = speed != null
                    && speed.index() == 1
                    && !others.isEmpty()
                    && others.get(0).index() == 0
                    && table.layout().header().isEmpty();
            if (table.isDescribed() || (others.size() != 1 && !leading)) {
                throw table.error("cannot tell which column of " + table.shown()
                        + " is the depth; name the columns in a header, as in \"depth, speed\"");
            }
            if (others.size() > 1) {
                table.source().warnings().add("the table has no header, so its first column is taken as the depth");
            }
            named = others.get(0).as(Role.DEPTH);
        }
        Unit unit = named.unit();
        return unit == null
                ? named
                : named.as(unit.isPressure() ? Role.PRESSURE : unit.isLength() ? Role.DEPTH : named.role());
    }

    /** From the first row. A lone cast serves the whole survey, so a time that is not clear is simply not known. */
    private void readTimeAndPosition() throws IOException {
        Column longitude = table.column(Role.LONGITUDE);
        Column latitude = table.column(Role.LATITUDE);
        if (longitude != null && latitude != null) {
            cast.setPosition(
                    Numbers.degrees(table.firstRow().text(longitude), "EW"),
                    Numbers.degrees(table.firstRow().text(latitude), "NS"));
        }
        try {
            TimeColumns times =
                    table.columns(column -> column.role().isTime()).isEmpty() ? null : TimeColumns.of(table, 0);
            if (times != null && times.isDated()) {
                times.use();
                cast.setTime(times.read(table.firstRow()));
            }
        } catch (BadRowException | InputException e) {
            table.source()
                    .warnings()
                    .addAtLine(
                            "the time of the cast is not clear",
                            table.firstRow().line());
        }
    }
}
