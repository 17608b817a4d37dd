package dev.multibeam.bench;

import dev.multibeam.format.Bytes;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.DatagramChannel;
import java.time.LocalDate;
import java.util.concurrent.locks.LockSupport;

/** Sends Kongsberg soundings and fixes to a loopback port, stamped with the time at which each is due. */
final class FastSonar {
    static final int BEAMS = 1024;
    static final int PING_MILLIS = 2;
    static final int FIX_MILLIS = 100;

    private static final int HEADER = 16;

    private FastSonar() {}

    /** Takes the port, the first ping's time in milliseconds since 1970, and the number of pings. */
    public static void main(String[] arguments) throws IOException {
        InetSocketAddress target =
                new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(arguments[0]));
        long start = Long.parseLong(arguments[1]);
        int pings = Integer.parseInt(arguments[2]);
        ByteBuffer xyz = datagram(20 + 20 * BEAMS + 1);
        xyz.putShort(HEADER + 2, (short) 15_000)
                .putShort(HEADER + 8, (short) BEAMS)
                .putShort(HEADER + 10, (short) BEAMS);
        for (int beam = 0; beam < BEAMS; beam++) {
            xyz.putFloat(HEADER + 20 + 20 * beam, 20 + beam * 1e-3f)
                    .putFloat(HEADER + 24 + 20 * beam, (beam - BEAMS / 2) * 0.06f);
        }
        ByteBuffer fix = datagram(19).putInt(HEADER + 4, 50_000_000).put(HEADER + 16, (byte) 0x81);
        try (DatagramChannel channel = DatagramChannel.open()) {
            for (int ping = 0; ping <= pings; ping++) {
                long due = start + (long) ping * PING_MILLIS;
                while (System.currentTimeMillis() < due) {
                    LockSupport.parkNanos(500_000);
                }
                if (ping < pings) {
                    channel.send(sealed(xyz, 'X', due, ping), target);
                }
                if (ping % (FIX_MILLIS / PING_MILLIS) == 0) {
                    // North from 60° at about 2 m/s, in twenty-millionths of a degree.
                    channel.send(
                            sealed(fix.putInt(HEADER, 1_200_000_000 + (int) ((due - start) * 0.36)), 'P', due, ping),
                            target);
                }
            }
        }
    }

    private static ByteBuffer datagram(int body) {
        return ByteBuffer.allocate(HEADER + body + 3).order(ByteOrder.LITTLE_ENDIAN);
    }

    private static ByteBuffer sealed(ByteBuffer datagram, char type, long millis, int counter) {
        LocalDate day = LocalDate.ofEpochDay(millis / 86_400_000);
        int end = datagram.capacity() - 3;
        datagram.put(0, (byte) 2)
                .put(1, (byte) type)
                .putShort(2, (short) 2040)
                .putInt(4, day.getYear() * 10_000 + day.getMonthValue() * 100 + day.getDayOfMonth())
                .putInt(8, (int) (millis % 86_400_000))
                .putShort(12, (short) counter)
                .putShort(14, (short) 100);
        return datagram.put(end, (byte) 3)
                .putShort(end + 1, (short) Bytes.sum(datagram, 1, end))
                .clear();
    }
}
