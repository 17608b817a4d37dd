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

/** Recognises a source's format and runs its scanner over every record. */
public final class Scans {
    /** Fewer failures than this cannot show that a writer never computes checksums. */
    private static final int LEAST_SYSTEMATIC_FAILURES = 3;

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
     * Scans a source. A record with a wrong checksum is left out, since it could put soundings anywhere, unless all
     * records of its type fail: that is a writer's habit, not damage.
     *
     * @param progress is told how many more bytes have been read
     */
    public static Result scan(Format format, ByteSource source, ReadOptions options, LongConsumer progress)
            throws IOException {
        Pass strict = new Pass(format, options, Set.of());
        Result result = strict.run(source, progress);
        Set<Integer> habitual = strict.typesThatAlwaysFail();
        return habitual.isEmpty() ? result : new Pass(format, options, habitual).run(source, bytes -> {});
    }

    private static final class Pass {
        private static final long PROGRESS_STEP = 4 << 20;

        private final Framing framing;
        private final Warnings warnings = new Warnings();
        private final Format.Scanner scanner;
        private final Set<Integer> trusted;
        private final Map<Integer, Integer> failures = new HashMap<>();
        private final Set<Integer> passed = new HashSet<>();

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
            if (record.check() == Framing.Check.WRONG) {
                failures.merge(type, 1, Integer::sum);
                boolean used = trusted.contains(type) || scanner.toleratesDamage(type);
                warnings.add(
                        framing.describe(type) + " has a wrong checksum and was "
                                + (used ? "read all the same" : "skipped"),
                        record.offset());
                if (!used) {
                    return;
                }
            } else if (record.check() == Framing.Check.BLANK) {
                warnings.add(framing.describe(type) + " has no checksum and was read all the same", record.offset());
            } else {
                passed.add(type);
            }
            try {
                scanner.accept(record);
            } catch (BadRecordException | IndexOutOfBoundsException e) {
                warnings.add(
                        framing.describe(type) + " " + BadRecordException.causeOf(e) + " and was skipped",
                        record.offset());
            }
        }

        Set<Integer> typesThatAlwaysFail() {
            Set<Integer> types = new HashSet<>();
            failures.forEach((type, count) -> {
                if (!passed.contains(type) && (count >= LEAST_SYSTEMATIC_FAILURES || passed.isEmpty())) {
                    types.add(type);
                }
            });
            return types;
        }
    }
}
