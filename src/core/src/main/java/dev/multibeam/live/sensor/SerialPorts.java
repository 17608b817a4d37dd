package dev.multibeam.live.sensor;

import java.io.IOException;
import java.io.InputStream;
import java.util.ServiceLoader;

/** Opens serial ports. That takes native code, so it is found through {@link ServiceLoader}; the app provides it. */
public interface SerialPorts {
    /** Opens a port with 8 data bits, no parity and one stop bit. A read blocks, and ends when the stream is closed. */
    InputStream open(String device, int baud) throws IOException;
}
