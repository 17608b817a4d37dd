package dev.multibeam.format;

import dev.multibeam.model.Warnings;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Runs a format's scanner over a source's records, and judges each by its checksum. Belongs to one thread. */
final class ScanPass {
    /** Fewer failures than this cannot show that a writer never computes checksums. */
    private static final int LEAST_SYSTEMATIC_FAILURES = 3;

    /** A blank checksum after so many zero bytes, its own included, was most likely wiped with them. */
    private static final int WIPED_TAIL = 12;

    /** Records. */
    private static final int PROGRESS_STEP = 64;

    private final Framing framing;
    private final Warnings warnings = new Warnings();
    private final Format.Scanner scanner;
    private final Set<Integer> trusted;
    private final Map<Integer, Tally> tallies = new HashMap<>();

    /** By the last bits of their types, which spares nearly all records the look-up. */
    private final @Nullable Tally[] latest = new Tally[64];

    /** Up to this offset, the records were found without looking at the source's end. More bytes cannot change them. */
    private long settled;

    /** The records after that, which the scanner has been given too. */
    private final Deque<Found> unsettled = new ArrayDeque<>();

    private RecordCursor.@Nullable Gap tail;

    private record Found(long offset, int size, Framing.Check check) {
        Found(SonarRecord record) {
            this(record.offset(), record.size(), record.check());
        }
    }

    /** @param trusted the types of record that are read in spite of their faults */
    ScanPass(Format format, ReadOptions options, Set<Integer> trusted) {
        this.framing = format.framing();
        this.scanner = format.scanner(options, warnings);
        this.trusted = trusted;
    }

    Set<Integer> trusted() {
        return trusted;
    }

    /**
     * Reads on to the end of the source.
     *
     * @return false when bytes added since the last call show that its last records were misread; the pass is then of
     *     no more use
     */
    boolean read(ByteSource source, LongConsumer progress) throws IOException {
        RecordCursor cursor = new RecordCursor(source, framing, settled, warnings);
        long reported = settled;
        Warnings noted = warnings.copy();
        for (int left = unsettled.size(); left > 0; left--) {
            SonarRecord record = cursor.nextBeforeTail();
            if (record == null || !new Found(record).equals(unsettled.remove())) {
                return false;
            }
            settle(record, cursor);
        }
        warnings.resetTo(noted);
        for (boolean more = true; more; reported = cursor.position()) {
            more = takeSome(cursor);
            progress.accept(cursor.position() - reported);
        }
        tail = cursor.tail();
        return true;
    }

    /** Takes the next few records. Returns false at the end of the source. */
    private boolean takeSome(RecordCursor cursor) throws IOException {
        for (int i = 0; i < PROGRESS_STEP; i++) {
            SonarRecord record = cursor.nextBeforeTail();
            if (record == null) {
                return false;
            }
            settle(record, cursor);
            take(record);
            if (record.check() == Framing.Check.NONE && !cursor.hasMetEnd()) {
                cursor.skipFor(scanner);
                settled = cursor.position();
            }
        }
        return true;
    }

    private void settle(SonarRecord record, RecordCursor cursor) {
        if (cursor.hasMetEnd()) {
            unsettled.add(new Found(record));
        } else {
            settled = cursor.position();
        }
    }

    /** The scan, were the source to end here. The warnings that follow from that are not carried on. */
    Scans.Result result(ByteSource source) {
        Warnings noted = warnings.copy();
        if (tail != null) {
            tail.noteIn(warnings);
        }
        source.fault().ifPresent(warnings::add);
        Scan scan = scanner.finish();
        List<String> lines = warnings.lines();
        warnings.resetTo(noted);
        return new Scans.Result(scan, lines);
    }

    private void take(SonarRecord record) {
        int type = record.type();
        try {
            Fault fault = faultOf(record);
            Tally tally = tally(type);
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

    private Tally tally(int type) {
        int slot = type & (latest.length - 1);
        Tally tally = latest[slot];
        if (tally == null || tally.type != type) {
            tally = tallies.computeIfAbsent(type, Tally::new);
            latest[slot] = tally;
        }
        return tally;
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
        final int type;
        int sound;
        int faults;
        boolean proven;
        boolean checked;

        Tally(int type) {
            this.type = type;
        }
    }
}
