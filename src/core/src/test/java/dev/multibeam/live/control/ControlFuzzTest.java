package dev.multibeam.live.control;

import static org.assertj.core.api.Assertions.assertThat;

import dev.multibeam.model.Cast;
import dev.multibeam.testing.FuzzTarget;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/** Takes its input as a head's reply header, and as the samples of a cast. */
class ControlFuzzTest implements FuzzTarget {
    @Override
    public List<byte[]> seeds() {
        return List.of(
                HexFormat.of().parseHex("495558104000051e000003e80002000800f000c03412"),
                ByteBuffer.allocate(16)
                        .putFloat(1)
                        .putFloat(1500)
                        .putFloat(20)
                        .putFloat(1490)
                        .array());
    }

    @Override
    public void run(byte[] input) {
        SwitchData switches = new SwitchData(30, 6, 260).orientation(SwitchData.Orientation.ANGLES);
        HeadPing ping = new HeadPing(0, switches, Arrays.copyOf(input, DeltaTHead.REPLY_HEADER), new byte[8000]);
        assertThat(ping.shot(0, false, List.of())).hasSize(8192);

        ByteBuffer bytes = ByteBuffer.wrap(input);
        float[] depths = new float[input.length / 8];
        float[] speeds = new float[depths.length];
        for (int i = 0; i < depths.length; i++) {
            depths[i] = Math.min(bytes.getFloat(), 11_999);
            speeds[i] = Math.max(1400, Math.min(bytes.getFloat(), 1700));
        }
        // Extending and thinning must make any such cast acceptable.
        Cast.of(0, 5, 60, depths, speeds)
                .map(cast -> SisProfiles.thinned(SisProfiles.extended(cast), 20))
                .ifPresent(cast ->
                        assertThat(SisCommand.profile(cast, 710, true).bytes()).startsWith('$'));
    }
}
