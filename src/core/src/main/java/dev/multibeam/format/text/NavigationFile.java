package dev.multibeam.format.text;

import dev.multibeam.format.nmea.Sentence;
import dev.multibeam.format.text.Source.Line;
import dev.multibeam.model.Fixes;
import dev.multibeam.model.InputException;
import dev.multibeam.model.Motion;
import dev.multibeam.model.Series;
import dev.multibeam.model.Times;
import dev.multibeam.model.Warnings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Positions and attitude from a text file. Either may be empty, but not both. */
public record NavigationFile(Fixes fixes, Motion motion) {
    /**
     * Reads a table or an NMEA log.
     *
     * @param nearTime the survey's time, which dates a file that has only times of day; may be {@link Times#UNKNOWN}
     * @throws InputException when the file has no usable row, or could be read in two ways
     */
    public static NavigationFile read(Path file, TextOptions options, Warnings warnings, long nearTime)
            throws IOException {
        Source source = new Source(file, options, warnings);
        List<Line> head = source.head();
        boolean log = head.stream()
                .anyMatch(line -> Cells.commentStart(line.text()) == 0
                        && Sentence.parse(line.text()).isPresent());
        NavigationFile navigation = log
                ? NmeaLog.read(source, nearTime)
                : NavigationTable.read(
                        new Table(source, head, "a time with a position or attitude, or NMEA sentences"), nearTime);
        if (navigation.fixes.isEmpty() && navigation.motion.all().stream().allMatch(Series::isEmpty)) {
            throw source.nothingUsable("positions or attitude");
        }
        return navigation;
    }

    /** The whole days to add to times from {@code first} to {@code last}, which lack a date, to bring them to the survey. */
    static long daysToSurvey(Source source, long first, long last, long nearTime) throws InputException {
        if (nearTime == Times.UNKNOWN || last - first > Times.DAY) {
            String reason = nearTime == Times.UNKNOWN ? "the survey's date is not known" : "it spans more than a day";
            throw source.error("the file has times of day but no date, and " + reason
                    + "; add a date column, or ZDA or RMC sentences");
        }
        long middle = first + (last - first) / 2;
        long shift = Stamp.nearest(nearTime, middle) - middle;
        source.warnings()
                .add("the file has no dates, so it is taken to start at " + Times.iso(first + shift)
                        + ", nearest to the survey");
        return shift;
    }
}
