package dev.multibeam.format;

import dev.multibeam.model.Ping;
import dev.multibeam.model.Target;
import dev.multibeam.model.Warnings;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;

/** One vendor's file format. Stateless. A file is read in two steps: a scan of all records, then pings on demand. */
public interface Format {

    FormatDescription description();

    default String name() {
        return description().name();
    }

    Framing framing();

    /** Whether a ping can hold both raw ranges and finished soundings, which can then be checked against each other. */
    default boolean hasBothForms() {
        return true;
    }

    /** Starts a scan, which notes in {@code warnings} what it cannot use. */
    Scanner scanner(ReadOptions options, Warnings warnings);

    PingDecoder decoder(ByteSource source, ReadOptions options);

    Imagery imagery();

    RecordLayouts layouts();

    /** Takes a file's records in order and gathers all but the detections. Belongs to one thread. */
    interface Scanner {

        /**
         * Takes the next record.
         *
         * @throws BadRecordException or {@link IndexOutOfBoundsException} for a record that cannot be used
         */
        void accept(SonarRecord record);

        /**
         * Passes over whole records that it has no use for and that have no checksum, and returns their bytes. They begin at index
         * {@code at}, right after the record given last, and nothing from index {@code end} on may be looked at.
         */
        default int skip(ByteBuffer bytes, int at, int end) {
            return 0;
        }

        /** Whether records of this type are worth reading even with a wrong checksum. */
        default boolean toleratesDamage(int type) {
            return false;
        }

        /**
         * Whether a record that has no checksum holds values that no sonar writes. Throws as {@link #accept}.
         */
        default boolean looksDamaged(SonarRecord record) {
            return false;
        }

        /**
         * The scan of the records so far. More may follow as a file grows, so it must leave the scanner as it is, apart
         * from warnings, and the result must share nothing that later records change.
         */
        Scan finish();
    }

    /** Reads the detections of pings that a scan has listed. Belongs to one thread. */
    interface PingDecoder {

        /**
         * Fills {@code ping} with row {@code row} of the table.
         *
         * @param preferRanges where a ping holds both finished soundings and raw ranges, give the ranges
         * @throws BadRecordException or {@link IndexOutOfBoundsException} for a record that cannot be used
         */
        void read(PingTable table, int row, boolean preferRanges, Ping ping) throws IOException;

        /** The targets in one of {@link Catalog#targetRecords}. Throws as {@link #read}. */
        default List<Target> targets(long offset) throws IOException {
            return List.of();
        }
    }
}
