package dev.multibeam.app;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import dev.multibeam.live.sensor.SerialPorts;
import java.io.IOException;
import java.io.InputStream;

/** The computer's serial ports, for sensors. Public only because {@link java.util.ServiceLoader} needs it so. */
public final class NativeSerialPorts implements SerialPorts {
    @Override
    public InputStream open(String device, int baud) throws IOException {
        SerialPort port;
        try {
            port = SerialPort.getCommPort(device);
        } catch (SerialPortInvalidPortException e) {
            throw new IOException("no such serial port", e);
        } catch (LinkageError e) {
            throw new IOException("the serial port library cannot be loaded on this computer", e);
        }
        port.setComPortParameters(baud, 8, SerialPort.ONE_STOP_BIT, SerialPort.NO_PARITY);
        // A read that returns now and then cannot outlive the port.
        port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, 200, 0);
        if (!port.openPort()) {
            throw new IOException("the port is in use, is not permitted to this user, or does not take " + baud
                    + " baud (system error " + port.getLastErrorCode() + ")");
        }
        return new PortStream(port);
    }

    private static final class PortStream extends InputStream {
        private final SerialPort port;

        PortStream(SerialPort port) {
            this.port = port;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            int count = 0;
            while (count == 0 && length > 0) {
                if (port.bytesAvailable() < 0) {
                    throw new IOException("the port is gone");
                }
                count = port.readBytes(into, length, offset);
            }
            return count;
        }

        @Override
        public void close() {
            port.closePort();
        }
    }
}
