package dev.multibeam.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.multibeam.live.sensor.Measurement;
import dev.multibeam.live.sensor.SensorAddress;
import dev.multibeam.live.sensor.SensorReading;
import dev.multibeam.live.sensor.Sensors;
import dev.multibeam.testing.Programs;
import java.io.BufferedReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@EnabledOnOs(OS.LINUX)
class NativeSerialPortsTest {
    /** Makes a pseudo-terminal, prints its name, and passes its own input through it. */
    private static final String CABLE = """
            import os, pty
            ours, theirs = pty.openpty()
            print(os.ttyname(theirs), flush=True)
            while data := os.read(0, 4096):
                os.write(ours, data)
            """;

    @Test
    void readsBinaryFromAPseudoTerminal() throws Exception {
        Programs.require("python3");
        Process cable = new ProcessBuilder("python3", "-c", CABLE).start();
        BlockingQueue<SensorReading> readings = new LinkedBlockingQueue<>();
        try (BufferedReader name = cable.inputReader(StandardCharsets.UTF_8);
                Sensors sensors = Sensors.open(
                        SensorAddress.parseAll("serial://" + name.readLine() + "?baud=38400"), readings::add)) {
            // EM attitude holding CR, XON, XOFF and Ctrl-C, which a terminal that is not raw would change.
            cable.getOutputStream().write(HexFormat.of().parseHex("00900d0011000d031300".repeat(3)));
            cable.getOutputStream().flush();
            assertThat(readings.poll(60, TimeUnit.SECONDS).value()).isInstanceOf(Measurement.Attitude.class);
            assertThat(readings.poll(60, TimeUnit.SECONDS).value()).isEqualTo(new Measurement.Heave(7.81));
            cable.destroy();
            for (int i = 0; i < 600 && sensors.status().get(0).problem().isEmpty(); i++) {
                Thread.sleep(100);
            }
            assertThat(sensors.status().get(0).problem()).isNotEmpty();
        } finally {
            cable.destroy();
        }
    }

    @Test
    void namesAMissingPort(@TempDir Path folder) {
        assertThatThrownBy(() -> Sensors.open(SensorAddress.parseAll("serial://" + folder + "/missing"), reading -> {}))
                .hasMessageContaining("missing?baud=4800: no such serial port");
    }
}
