package dev.multibeam.format.layout;

import dev.multibeam.testing.DeltaTFile;
import dev.multibeam.testing.Fields;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ImagenexLayoutsTest {
    private static DeltaTFile header() {
        return new DeltaTFile().at(-33.5, 151.25).attitude(2, -1.5, 30).soundSpeed(1480);
    }

    static byte[] beams() {
        byte[] profile =
                header().f32(100, ByteOrder.BIG_ENDIAN, 1, 2, 3).ping(1, 7, 20).bytes();
        return new Fields(ByteOrder.BIG_ENDIAN)
                .text("83B")
                .u8(3, 0)
                .u16(756)
                .bytes(Arrays.copyOfRange(profile, 7, 256))
                .padTo(755)
                .u8(200)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void findsTheByteOrderOfTheFloats(boolean little) throws IOException {
        ByteOrder order = little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
        DeltaTFile file = header().u8(117, 1).f32(100, order, 1, 2, 3).externalAttitude(order, 2, -1, 0.5, 30);

        Dumped.of(file.ping(1.25, 7, 20.5, 0).bytes())
                .assertLast(
                        "type=83P; time=2024-05-06T12:00:01.250Z; latitude_deg=-33.5; longitude_deg=151.25; pitch_deg=-1.5; offset_forward_m=2.0; heave_m=0.5; "
                                + "external_pitch_deg=-1.0; nominal_ranges_m=[20.5, null]; intensities=[1000, 2000]");
    }

    @Test
    void givesNullForWhatIsNotFlagged() throws IOException {
        Dumped.of(new DeltaTFile().ping(0, 1, 20).bytes())
                .assertLast("latitude_deg=null; roll_deg=null; sound_speed_m_s=null; external_roll_deg=null");
    }

    @Test
    void readsBeamsMessagesAndShots() throws IOException {
        Dumped.of(beams()).assertLast("type=83B; ping=7; offset_down_m=3.0; beams.0.intensities.499=200");
        Dumped.of(Arrays.copyOf("83Z".getBytes(StandardCharsets.US_ASCII), 32)).assertLast("type=83Z; version=0");
        Dumped.of(header().shot(1)
                        .damage(shot -> shot.put(107, (byte) 201).putFloat(8137, 0.5f))
                        .bytes())
                .assertLast(
                        "type=837; latitude_deg=-33.5; roll_deg=2; heading_deg=30; sound_speed_m_s=1480; range_m=250; echo_bytes=8000; heave_m=0.5");
    }
}
