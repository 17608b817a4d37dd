package dev.multibeam.format.gsf;

import dev.multibeam.format.BadRecordException;
import dev.multibeam.format.ByteSource;
import dev.multibeam.format.RecordLayouts;
import dev.multibeam.format.SonarRecord;
import dev.multibeam.model.Warnings;
import java.net.URL;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Names records by their number, and gives each ping the size of its header and the scale factors in force. */
final class GsfLayouts implements RecordLayouts {
    /** The subrecords that have scale factors: the arrays, but for two of flags and the series. */
    private static final int[] SCALED = IntStream.rangeClosed(1, 31)
            .filter(id -> id != 15 && id != PingRecord.FLAGS && id != PingRecord.SERIES)
            .toArray();

    @Override
    public URL table() {
        return Objects.requireNonNull(getClass().getResource("gsf.layout"));
    }

    @Override
    public String label(int type) {
        return Integer.toString(type);
    }

    @Override
    public Map<String, Object> typeFields(int type) {
        return Map.of("type", type);
    }

    @Override
    public long time(ByteBuffer bytes, int at) {
        return GsfFraming.time(bytes, at);
    }

    @Override
    public Pass start(ByteSource source, Warnings warnings) {
        return new Pass() {
            private final Version version = new Version();
            private final PingRecord ping = new PingRecord();
            private ScaleFactors factors = ScaleFactors.NONE;

            @Override
            public void observe(SonarRecord record) {
                try {
                    if (record.type() == GsfFraming.HEADER) {
                        version.set(record.bytes());
                    } else if (record.type() == GsfFraming.PING
                            && ping.set(record.bytes(), version.headerOf(record.bytes()))
                                    .has(PingRecord.SCALE_FACTORS)) {
                        factors = ScaleFactors.NONE.in(ping);
                    }
                } catch (BadRecordException | IndexOutOfBoundsException shownWithTheRecord) {
                    factors = ScaleFactors.NONE;
                }
            }

            @Override
            public Map<String, Double> given(SonarRecord record) {
                Map<String, Double> given = new HashMap<>();
                if (record.type() == GsfFraming.PING) {
                    given.put("header", (double) version.headerOf(record.bytes()));
                    for (int id : SCALED) {
                        given.put("m" + id, factors.multiplier(id));
                        given.put("o" + id, factors.offset(id));
                    }
                }
                return given;
            }
        };
    }
}
