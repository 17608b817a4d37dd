package dev.multibeam.format;

import dev.multibeam.model.Warnings;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Recognises a source's format and runs its scanner over every record. */
public final class Scans {
    /** Fewer failures than this cannot show that a writer never computes checksums. */
    private static final int LEAST_SYSTEMATIC_FAILURES = 3;

    /** A blank checksum after so many zero bytes, its own included, was most likely wiped with them. */
    private static final int WIPED_TAIL = 12;

    private Scans() {}

    /** The format whose first convincing record comes earliest within the first {@code limit} bytes. */
    public static Optional<Format> recognise(List<Format> formats, ByteSource source, long limit) throws IOException {
        // Nearly every file starts with a record, and then no format needs to search.
        for (long reach : new long[] {1, limit}) {
            Format found = null;
            long earliest = reach;
            for (Format format : formats) {
                RecordCursor cursor = new RecordCursor(source, format.framing(), 0, new Warnings());
                for (SonarRecord record; (record = cursor.next(earliest)) != null; ) {
                    if (record.check() == Framing.Check.GOOD || cursor.isFollowed()) {
                        found = format;
                        earliest = record.offset();
                    }
                }
            }
            if (found != null) {
                return Optional.of(found);
            }
        }
        return Optional.empty();
    }

    /** A scan with what was wrong with the file. */
    public record Result(Scan scan, List<String> warnings) {}

    /**
     * Scans a source. A record with a wrong checksum or impossible values is left out, since it could put soundings
     * anywhere, unless that is the rule for its type: then it is a writer's habit, not damage.
     *
     * @param progress is told how many more bytes have been read
     */
    public static Result scan(Format format, ByteSource source, ReadOptions options, LongConsumer progress)
            throws IOException {
        Pass strict = new Pass(format, options, Set.of());
        Result result = strict.run(source, progress);
        Set<Integer> habitual = strict.habitualFaults();
        return habitual.isEmpty() ? result : new Pass(format, options, habitual).run(source, bytes -> {});
    }

    private static final class Pass {
        private static final long PROGRESS_STEP = 4 << 20;

        private final Framing framing;
        private final Warnings warnings = new Warnings();
        private final Format.Scanner scanner;
        private final Set<Integer> trusted;
        private final Map<Integer, Tally> tallies = new HashMap<>();

        Pass(Format format, ReadOptions options, Set<Integer> trusted) {
            this.framing = format.framing();
            this.scanner = format.scanner(options, warnings);
            this.trusted = trusted;
        }

        Result run(ByteSource source, LongConsumer progress) throws IOException {
            RecordCursor cursor = new RecordCursor(source, framing, 0, warnings);
            long reported = 0;
            for (SonarRecord record; (record = cursor.next()) != null; ) {
                take(record);
                if (cursor.position() - reported >= PROGRESS_STEP) {
                    progress.accept(cursor.position() - reported);
                    reported = cursor.position();
                }
            }
            progress.accept(cursor.position() - reported);
            source.fault().ifPresent(warnings::add);
            Scan scan = scanner.finish();
            return new Result(scan, warnings.lines());
        }

        private void take(SonarRecord record) {
            int type = record.type();
            try {
                Fault fault = faultOf(record);
                Tally tally = tallies.computeIfAbsent(type, key -> new Tally());
                if (fault != null) {
                    tally.faults++;
                    tally.proven |= fault == Fault.CHECKSUM;
                    boolean used = trusted.contains(type) || scanner.toleratesDamage(type);
                    warn(record, fault.text + " and was " + (used ? "read all the same" : "skipped"));
                    if (!used) {
                        return;
                    }
                } else if (record.check() == Framing.Check.BLANK) {
                    warn(record, "has no checksum and was read all the same");
                } else {
                    if (tally.checked && record.check() == Framing.Check.NONE) {
                        warn(record, "lacks the checksum that earlier ones have, and was read all the same");
                    }
                    tally.checked |= record.check() == Framing.Check.GOOD;
                    tally.sound++;
                }
                scanner.accept(record);
            } catch (BadRecordException | IndexOutOfBoundsException e) {
                warn(record, BadRecordException.causeOf(e) + " and was skipped");
            }
        }

        private @Nullable Fault faultOf(SonarRecord record) {
            if (record.check() == Framing.Check.GOOD || record.check() == Framing.Check.WRONG) {
                return record.check() == Framing.Check.GOOD ? null : Fault.CHECKSUM;
            }
            boolean wiped = record.check() == Framing.Check.BLANK
                    && Bytes.sum(record.bytes(), record.size() - WIPED_TAIL, record.size()) == 0;
            return wiped ? Fault.ZEROS : scanner.looksDamaged(record) ? Fault.VALUES : null;
        }

        private void warn(SonarRecord record, String cause) {
            warnings.add(framing.describe(record.type()) + " " + cause, record.offset());
        }

        /** The types whose checksums all fail, or most of whose records look damaged. */
        Set<Integer> habitualFaults() {
            boolean anySound = tallies.values().stream().anyMatch(tally -> tally.sound > 0);
            Set<Integer> types = new HashSet<>();
            tallies.forEach((type, tally) -> {
                if (tally.faults > tally.sound
                        && !(tally.proven && tally.sound > 0)
                        && (tally.faults >= LEAST_SYSTEMATIC_FAILURES || !anySound)) {
                    types.add(type);
                }
            });
            return types;
        }
    }

    private enum Fault {
        CHECKSUM("has a wrong checksum"),
        ZEROS("ends in zeros instead of a checksum"),
        VALUES("holds impossible values");

        final String text;

        Fault(String text) {
            this.text = text;
        }
    }

    /** How the records of one type fared. */
    private static final class Tally {
        int sound;
        int faults;
        boolean proven;
        boolean checked;
    }
}
