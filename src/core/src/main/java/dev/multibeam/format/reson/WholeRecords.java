package dev.multibeam.format.reson;

import dev.multibeam.format.Framing;
import dev.multibeam.format.SonarRecord;
import dev.multibeam.model.Warnings;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives other packages 7k records with their fragments joined. Belongs to one thread. */
public final class WholeRecords {
    private final Fragments fragments;

    /** The types of which a piece with a wrong checksum is waiting to be joined. */
    private final Set<Integer> damaged = new HashSet<>();

    public WholeRecords(Warnings warnings) {
        this.fragments = new Fragments(warnings);
    }

    /**
     * A whole record as it is; for a fragment, the joined record once the last piece has come, and until then null.
     *
     * @throws BadRecordException for a fragment that cannot be joined
     */
    public @Nullable SonarRecord add(SonarRecord record) {
        Frame piece = new Frame(record);
        if (!piece.isFragment()) {
            return record;
        }
        if (record.check() == Framing.Check.WRONG) {
            damaged.add(record.type());
        }
        Frame whole = fragments.add(piece);
        if (whole == null) {
            return null;
        }
        Framing.Check check = damaged.remove(record.type()) ? Framing.Check.WRONG : record.check();
        return new SonarRecord(whole.offset(), record.type(), whole.bytes(), check);
    }

    /** Warns of the records that still lack fragments. */
    public void finish() {
        fragments.finish();
    }

    /** Reads a ten-byte 7k time; unknown when it is all zero or impossible. */
    public static long time(ByteBuffer bytes, int at) {
        return Frame.time(bytes, at);
    }
}
