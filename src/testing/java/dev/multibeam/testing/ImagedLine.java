package dev.multibeam.testing;

import dev.multibeam.testing.S7kFile.Echo;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A line with imagery in each record that can carry it. The vessel heads north from 60° N 3° E, where the grid of UTM zone 31 is
 * not turned, over a flat seabed, and rolls 5° to starboard. There is a bright patch on the seabed and a plume in the water.
 */
public enum ImagedLine {
    SEABED_89,
    SEABED_S,
    SNIPPETS_7028,
    SNIPPETS_7058,
    SNIPPETS_7008,
    SIDE_SCAN_7007,
    SIDE_SCAN_1200,
    INTENSITY_83P,
    COLUMN_107,
    COLUMN_75,
    COLUMN_7008,
    COLUMN_7011,
    COLUMN_7018,
    COLUMN_83B;

    public static final double DEPTH = 20;

    /** Metres east and north of the start, and down. The patch is a metre square, and narrower than a beam of the images. */
    public static final List<Double> PATCH = List.of(13.0, 5.0, DEPTH);

    public static final List<Double> PLUME = List.of(-6.0, 5.0, 10.0);

    private static final double ROLL = 5;
    private static final double PING_METRES = 0.25;
    private static final int PINGS = 40;
    private static final int SNIPPET = 401;

    /** Degrees from the vertical, positive to starboard. */
    private double[] angles() {
        double step = this == INTENSITY_83P ? 1 : name().startsWith("COLUMN") ? 2 : 6;
        return IntStream.rangeClosed(0, (int) (120 / step))
                .mapToDouble(beam -> beam * step - 60)
                .toArray();
    }

    private static double range(double angle) {
        return DEPTH / Math.cos(Math.toRadians(angle));
    }

    /** dB: brightest at nadir, and 20 dB more on the patch. */
    private static double seabed(double north, double side, double range) {
        double east = Math.copySign(Math.sqrt(Math.max(0, range * range - DEPTH * DEPTH)), side);
        boolean onPatch = Math.abs(east - PATCH.get(0)) < 0.5 && Math.abs(north - PATCH.get(1)) < 0.5;
        return -15 - 0.25 * Math.toDegrees(Math.atan2(Math.abs(east), DEPTH)) + (onPatch ? 20 : 0);
    }

    /** dB: quiet water, the plume, the seabed, and its side lobes in every beam from the nearest range on. */
    private static double water(double north, double angle, double range) {
        double east = range * Math.sin(Math.toRadians(angle));
        double down = range * Math.cos(Math.toRadians(angle));
        boolean inPlume = Math.hypot(Math.hypot(east - PLUME.get(0), north - PLUME.get(1)), down - PLUME.get(2)) < 0.5;
        return Math.abs(down - DEPTH) < 0.15 ? -10 : inPlume || Math.abs(range - DEPTH) < 0.3 ? -20 : -50;
    }

    private static long amplitude(double decibels) {
        return Math.round(Math.pow(10, (decibels + 60) / 20));
    }

    private static long[] series(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count)
                .mapToLong(k -> Math.round(value.applyAsDouble(k)))
                .toArray();
    }

    public byte[] bytes() {
        return bytes(PINGS);
    }

    /** So many pings, four a second, around the patch and the plume. */
    public byte[] bytes(int pings) {
        return bytes(pings, angles());
    }

    /** One ping of two beams, for fuzzers to start from. */
    public byte[] smallest() {
        return bytes(1, new double[] {-10, 10});
    }

    private byte[] bytes(int pings, double[] angles) {
        AllFile all = new AllFile();
        S7kFile s7k = new S7kFile()
                .beamGeometry(
                        0, Arrays.stream(angles).map(angle -> angle + ROLL).toArray());
        DeltaTFile deltaT = new DeltaTFile().attitude(ROLL, 0, 0).fan(ROLL - 60, angles[1] - angles[0]);
        for (int n = (PINGS - pings) / 2; n < (PINGS + pings) / 2; n++) {
            double seconds = n * PING_METRES;
            double latitude = 60 + seconds / 111_412.287;
            switch (this) {
                case SEABED_89, SEABED_S, COLUMN_107, COLUMN_75 ->
                    kongsberg(all.fix(seconds, latitude, 3).attitude(seconds, ROLL, 0, 0, 0), seconds, n, angles);
                case INTENSITY_83P, COLUMN_83B -> deltaT(deltaT.at(latitude, 3), seconds, n, angles);
                default -> reson(s7k.fix(seconds, latitude, 3).attitude(seconds, ROLL, 0, 0, 0), seconds, n, angles);
            }
        }
        return (name().contains("83") ? deltaT : all.records().isEmpty() ? s7k : all).bytes();
    }

    /** At a metre a second, {@code north} is the time too. */
    private void kongsberg(AllFile file, double north, int n, double[] angles) {
        boolean old = this == SEABED_S || this == COLUMN_75;
        double metres = 750.0 / 15_000;
        if (old) {
            Fields depths =
                    file.fields().u16(0, 15_000, 0).u8(254, angles.length, 1, 1).u16(15_000);
            for (int i = 0; i < angles.length; i++) {
                depths.u16(
                                2000,
                                Math.round(2000 * Math.tan(Math.toRadians(angles[i]))),
                                0,
                                Math.round(9000 - 100 * Math.abs(angles[i])),
                                angles[i] < 0 ? 27_000 : 9000,
                                Math.round(2 * range(angles[i]) / metres))
                        .u8(10, 2, -40, i + 1);
            }
            file.datagram('D', north, n, depths.u8(0));
        } else {
            file.xyz(
                    north,
                    n,
                    0,
                    0,
                    Arrays.stream(angles)
                            .mapToObj(angle -> AllFile.Beam.at(0, DEPTH * Math.tan(Math.toRadians(angle)), DEPTH))
                            .toArray(AllFile.Beam[]::new));
        }
        if (this == COLUMN_107) {
            // In two datagrams, the second first.
            for (int part = 1; part >= 0; part--) {
                int from = angles.length / 2 * part;
                int to = part == 0 ? angles.length / 2 : angles.length;
                Fields body = file.fields()
                        .u16(2, part + 1, 1, angles.length, to - from, 15_000)
                        .u32(1_500_000)
                        .zeros(8)
                        .u16(0, 30_000)
                        .u8(0, 0);
                for (int i = from; i < to; i++) {
                    double angle = angles[i];
                    body.u16(Math.round(-100 * angle), 0, 850, Math.round(range(angle) / metres))
                            .u8(0, i)
                            .u8(series(850, k -> 2 * water(north, angle, k * metres)));
                }
                file.datagram('k', north, n, body.u8(0));
            }
            return;
        }
        Fields body = old
                ? file.fields().zeros(15).u8(angles.length)
                : file.fields().f32(15_000).zeros(10).u16(angles.length);
        Fields samples = file.fields();
        for (int i = 0; i < angles.length; i++) {
            double angle = angles[i];
            // To port the samples run from far to near.
            int direction = angle < 0 ? -1 : 1;
            IntToDoubleFunction level = k -> seabed(north, angle, range(angle) + direction * (k - 60) * metres);
            switch (this) {
                case SEABED_89 -> {
                    body.u8(direction, 0).u16(121, 61);
                    samples.u16(series(121, k -> 10 * level.applyAsDouble(k)));
                }
                case SEABED_S -> {
                    body.u8(i, direction).u16(121, 61);
                    samples.u8(series(121, k -> 2 * level.applyAsDouble(k)));
                }
                default -> {
                    body.u8(i, 0).u16(800, 50);
                    samples.u8(series(800, k -> 2 * water(north, angle, (50 + k) * metres)));
                }
            }
        }
        file.datagram(
                this == SEABED_89 ? 'Y' : this == SEABED_S ? 'S' : 'K',
                north,
                n,
                body.bytes(samples.toArray()).u8(0));
    }

    private void reson(S7kFile file, double north, int n, double[] angles) {
        double metres = 750.0 / 50_000;
        int count = 2800;
        file.ping(
                north,
                n,
                Arrays.stream(angles)
                        .mapToObj(angle -> Echo.at(angle + ROLL, range(angle)))
                        .toArray(Echo[]::new));
        Fields body = file.pingHeader(n);
        switch (this) {
            case SNIPPETS_7028, SNIPPETS_7058, SNIPPETS_7008 -> snippets(file, north, n, metres, angles);
            case SIDE_SCAN_7007 -> {
                body.f32(0).u32(0, count).zeros(32).u16(1, 0).u8(2, 0);
                for (int side : new int[] {-1, 1}) {
                    body.u16(series(count, k -> amplitude(seabed(north, side, k * metres))));
                }
                file.record(7007, north, body);
            }
            case SIDE_SCAN_1200 -> {
                Fields scan = Fields.littleEndian().u32(n, 2, 2 * (64 + 2 * count), 0);
                for (int side : new int[] {-1, 1}) {
                    scan.u8(0, side > 0 ? 1 : 0, 0, 1, 2)
                            .zeros(3)
                            .u32(count, 0, 20)
                            .f32(42, -1)
                            .zeros(36)
                            .u16(series(count, k -> amplitude(seabed(north, side, k * metres))));
                }
                file.record(1200, north, scan);
            }
            case COLUMN_7008 -> {
                body.u16(angles.length, 0).u32(count).u8(0, 0).u16(0).u32(2);
                IntStream.range(0, angles.length).forEach(beam -> body.u16(beam).u32(0, count - 1));
                Arrays.stream(angles)
                        .forEach(angle -> body.u16(series(count, k -> amplitude(water(north, angle, k * metres)))));
                file.record(7008, north, body);
            }
            case COLUMN_7018 -> {
                body.u16(angles.length).u32(count).zeros(32);
                IntStream.range(0, count)
                        .forEach(k -> Arrays.stream(angles)
                                .forEach(angle -> body.u16(amplitude(water(north, angle, k * metres)), 0)));
                file.record(7018, north, body);
            }
            default -> {
                Fields image = Fields.littleEndian()
                        .u32(n)
                        .u16(0)
                        .u32(angles.length, count / 7)
                        .u16(2, 0, 0)
                        .u32(count, 0)
                        .f32(0)
                        .zeros(24);
                IntStream.range(0, count / 7)
                        .forEach(row -> Arrays.stream(angles)
                                .forEach(angle -> image.u16(amplitude(water(north, angle, (7 * row + 3) * metres)))));
                file.record(7011, north, image);
            }
        }
    }

    private void snippets(S7kFile file, double north, int n, double metres, double[] angles) {
        Fields body = file.pingHeader(n).u16(angles.length);
        body.bytes(
                this == SNIPPETS_7008
                        ? Fields.littleEndian()
                                .u16(0)
                                .u32(4000)
                                .u8(0, 0)
                                .u16(0)
                                .u32(2)
                                .toArray()
                        : new byte[this == SNIPPETS_7028 ? 30 : 33]);
        Fields samples = Fields.littleEndian();
        for (int beam = 0; beam < angles.length; beam++) {
            double angle = angles[beam];
            long first = Math.round(range(angle) / metres) - SNIPPET / 2;
            body.u16(beam)
                    .u32(
                            this == SNIPPETS_7008
                                    ? new long[] {first, first + SNIPPET - 1}
                                    : new long[] {first, first + SNIPPET / 2, first + SNIPPET - 1});
            for (long k = first; k < first + SNIPPET; k++) {
                double level = seabed(north, angle, k * metres);
                samples.bytes((this == SNIPPETS_7058
                                ? Fields.littleEndian().f32(level)
                                : Fields.littleEndian().u16(amplitude(level)))
                        .toArray());
            }
        }
        file.record(Integer.parseInt(name().substring(name().length() - 4)), north, body.bytes(samples.toArray()));
    }

    private void deltaT(DeltaTFile file, double north, int n, double[] angles) {
        byte[] points = file.u8(117, 1)
                .ping(north, n, Arrays.stream(angles).map(ImagedLine::range).toArray())
                .records()
                .remove(file.records().size() - 1);
        Fields record = new Fields(ByteOrder.BIG_ENDIAN);
        if (this == INTENSITY_83P) {
            record.bytes(Arrays.copyOf(points, 256 + 2 * angles.length))
                    .u16(series(angles.length, i -> amplitude(seabed(north, angles[i], range(angles[i])))));
        } else {
            int size = 256 + 500 * angles.length;
            record.text("83B").u8(10, size >> 16, size >> 8, size).bytes(Arrays.copyOfRange(points, 7, 256));
            // The range is 50 m, in 500 bins of one byte.
            Arrays.stream(angles)
                    .forEach(angle ->
                            record.u8(series(500, k -> Math.min(255, amplitude(water(north, angle, k * 0.1))))));
        }
        file.raw(record.toArray());
    }
}
