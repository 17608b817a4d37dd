package dev.multibeam.survey;

import dev.multibeam.georef.Track;
import dev.multibeam.model.Times;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Finds, for each file, the files of the same sonar that reach into its time. */
final class Neighbours {
    private final Map<String, Group> groups = new HashMap<>();

    /** Files by their start, and for each the latest end among it and those before it. */
    private record Group(List<Recording> files, long[] starts, long[] latestEnd) {}

    Neighbours(List<Recording> recordings) {
        Map<String, List<Recording>> byFormat = new HashMap<>();
        for (Recording recording : recordings) {
            if (!span(recording).isEmpty()) {
                byFormat.computeIfAbsent(recording.outline().format(), format -> new ArrayList<>())
                        .add(recording);
            }
        }
        byFormat.forEach((format, files) -> {
            files.sort(Comparator.comparingLong(file -> span(file).first()));
            Group group = new Group(files, new long[files.size()], new long[files.size()]);
            for (int i = 0; i < files.size(); i++) {
                group.starts[i] = span(files.get(i)).first();
                group.latestEnd[i] =
                        Math.max(span(files.get(i)).last(), i == 0 ? Long.MIN_VALUE : group.latestEnd[i - 1]);
            }
            groups.put(format, group);
        });
    }

    private static Span span(Recording recording) {
        return recording.corrected(
                recording.outline().sensors().union(recording.outline().pings()));
    }

    private List<Recording> around(Recording own, Span time) {
        Group group = groups.get(own.outline().format());
        List<Recording> found = new ArrayList<>();
        if (group == null || time.isEmpty()) {
            return found;
        }
        int end = Times.floorIndex(group.starts, time.last());
        while (end + 1 < group.starts.length && group.starts[end + 1] <= time.last()) {
            end++;
        }
        for (int i = end; i >= 0 && group.latestEnd[i] >= time.first(); i--) {
            Recording other = group.files.get(i);
            if (!other.name().equals(own.name()) && span(other).overlaps(time)) {
                found.add(other);
            }
        }
        Collections.reverse(found);
        return found;
    }

    /** The files whose fixes and attitude may continue a file's own, where its pings outrun those. */
    List<Recording> lenders(Recording own) {
        Span pings = own.corrected(own.outline().pings()).moved(-Math.abs(own.latency()), Math.abs(own.latency()));
        Span sensed = own.corrected(own.outline().sensed());
        // The last echoes return after the last ping.
        if (sensed.contains(pings.moved(0, Track.DEAD_RECKONING))) {
            return List.of();
        }
        List<Recording> lenders = around(own, own.reach());
        lenders.removeIf(other -> {
            Span lent = other.corrected(other.outline().sensors());
            boolean sameSonar = other.outline().sonar().equals(own.outline().sonar())
                    || other.outline().pingCount() == 0;
            return !sameSonar || !lent.overlaps(own.reach()) || sensed.contains(lent);
        });
        return lenders;
    }

    /** The files whose pings a water column file may repeat. */
    List<Recording> originals(Recording own) {
        List<Recording> originals =
                own.isCompanion() ? around(own, own.corrected(own.outline().pings())) : new ArrayList<>();
        originals.removeIf(Recording::isCompanion);
        return originals;
    }

    /** A file earlier by name that is, as far as the outlines tell, the same recording. */
    Optional<Recording> copyOf(Recording own) {
        Outline outline = own.outline();
        return around(own, own.corrected(outline.pings())).stream()
                .filter(other -> other.name().compareTo(own.name()) < 0 && other.isCompanion() == own.isCompanion())
                .filter(other -> other.outline().pings().equals(outline.pings())
                        && other.outline().pingCount() == outline.pingCount())
                .filter(other -> other.outline().head().equals(outline.head())
                        && other.outline().sonar().equals(outline.sonar()))
                .findFirst();
    }
}
