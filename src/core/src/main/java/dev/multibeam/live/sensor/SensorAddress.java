package dev.multibeam.live.sensor;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a sensor's bytes come from: {@code udp://HOST:PORT} listens on a local or multicast address,
 * {@code tcp://HOST:PORT} connects, and {@code serial://DEVICE?baud=N} opens a port with 8 data bits, no parity and one
 * stop bit.
 *
 * @param place the host or the device
 * @param number the port or the baud rate
 */
public record SensorAddress(Transport transport, String place, int number) {
    private static final Pattern NETWORK = Pattern.compile("(?i)(udp|tcp)://([\\w.-]+|\\[[\\w:.%]+]):(\\d{1,5})/?");
    private static final Pattern PORT = Pattern.compile("(?i)serial://([^?\\s]+)(?:\\?baud=(\\d{2,7}))?");
    private static final int NMEA_BAUD = 4800;

    /** How the bytes travel. */
    public enum Transport {
        UDP,
        TCP,
        SERIAL
    }

    /**
     * Reads an address; without a baud rate a serial port has NMEA's 4800.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public static SensorAddress parse(String text) {
        Matcher match = NETWORK.matcher(text.strip());
        if (match.matches()) {
            int port = Integer.parseInt(match.group(3));
            if (port >= 1 && port <= 65_535) {
                return new SensorAddress(
                        Transport.valueOf(match.group(1).toUpperCase(Locale.ROOT)), match.group(2), port);
            }
        }
        match = PORT.matcher(text.strip());
        if (match.matches()) {
            int baud = match.group(2) == null ? NMEA_BAUD : Integer.parseInt(match.group(2));
            if (baud >= 50) {
                return new SensorAddress(Transport.SERIAL, match.group(1), baud);
            }
        }
        throw new IllegalArgumentException("'" + text + "' is not a sensor's address; write udp://HOST:PORT,"
                + " tcp://HOST:PORT or serial://DEVICE?baud=N");
    }

    /** Reads addresses that are parted by commas or spaces; none from a blank text. */
    public static List<SensorAddress> parseAll(String text) {
        return Arrays.stream(text.split("[,\\s]+", -1))
                .filter(part -> !part.isEmpty())
                .map(SensorAddress::parse)
                .distinct()
                .toList();
    }

    @Override
    public String toString() {
        return transport.name().toLowerCase(Locale.ROOT) + "://" + place
                + (transport == Transport.SERIAL ? "?baud=" : ":") + number;
    }
}
