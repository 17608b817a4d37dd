package dev.multibeam.live.sensor;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.MulticastSocket;
import java.net.NetworkInterface;
import java.net.Socket;
import java.util.Collections;
import java.util.List;
import java.util.ServiceLoader;

/** One open socket or port. Any thread may close it, which ends a read. */
abstract class Link implements Closeable {
    private static final int CONNECT_MILLIS = 5000;
    /** A server that was switched off says nothing, so a long silence is taken as a lost connection. */
    private static final int SILENCE_MILLIS = 30_000;

    /** Waits for bytes and gives their count; -1 at the end. */
    abstract int read(byte[] into) throws IOException;

    /** Opens at once; a TCP link connects in its first read. */
    static Link open(SensorAddress address) throws IOException {
        return switch (address.transport()) {
            case UDP -> udp(new InetSocketAddress(InetAddress.getByName(address.place()), address.number()));
            case TCP -> tcp(address);
            case SERIAL -> serial(address);
        };
    }

    private static Link udp(InetSocketAddress local) throws IOException {
        DatagramSocket socket = local.getAddress().isMulticastAddress() ? join(local) : new DatagramSocket(local);
        return new Link() {
            @Override
            int read(byte[] into) throws IOException {
                DatagramPacket packet = new DatagramPacket(into, into.length);
                socket.receive(packet);
                return packet.getLength();
            }

            @Override
            public void close() {
                socket.close();
            }
        };
    }

    /** Joins on every interface, since a survey computer's sensors are seldom on the one with the default route. */
    private static DatagramSocket join(InetSocketAddress group) throws IOException {
        List<NetworkInterface> interfaces = Collections.list(NetworkInterface.getNetworkInterfaces());
        MulticastSocket socket = new MulticastSocket(group.getPort());
        IOException failure = new IOException("there is no network interface");
        boolean joined = false;
        for (NetworkInterface each : interfaces) {
            try {
                socket.joinGroup(group, each);
                joined = true;
            } catch (IOException e) {
                failure = e;
            }
        }
        if (!joined) {
            socket.close();
            throw failure;
        }
        return socket;
    }

    private static Link tcp(SensorAddress address) {
        Socket socket = new Socket();
        return new Link() {
            @Override
            int read(byte[] into) throws IOException {
                if (!socket.isConnected()) {
                    socket.connect(
                            new InetSocketAddress(InetAddress.getByName(address.place()), address.number()),
                            CONNECT_MILLIS);
                    socket.setSoTimeout(SILENCE_MILLIS);
                    return 0;
                }
                return socket.getInputStream().read(into);
            }

            @Override
            public void close() throws IOException {
                socket.close();
            }
        };
    }

    private static Link serial(SensorAddress address) throws IOException {
        InputStream port = ServiceLoader.load(SerialPorts.class, Link.class.getClassLoader())
                .findFirst()
                .orElseThrow(() -> new IOException("only the multibeam command line reads serial ports;"
                        + " forward this one to a UDP or TCP port"))
                .open(address.place(), address.number());
        return new Link() {
            @Override
            int read(byte[] into) throws IOException {
                return port.read(into);
            }

            @Override
            public void close() throws IOException {
                port.close();
            }
        };
    }
}
