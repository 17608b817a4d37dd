package dev.multibeam.live.sensor;

import dev.multibeam.format.Bytes;
import dev.multibeam.format.nmea.Sentence;
import dev.multibeam.model.Cast;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a Kongsberg processing unit (PU) and SIS say about themselves, as short facts for a health display. */
public final class KongsbergHealth {
    /** ETX and checksum. */
    private static final int TRAILER = 3;

    private static final List<String> INPUTS = List.of("1PPS", "position", "attitude", "clock", "heading");

    private KongsbergHealth() {}

    /**
     * Decodes a PU identity, PU status or self-test datagram, or a packet of SIS sentences. The caller judges a
     * datagram's checksum.
     *
     * @param packet its remaining bytes, as on the network: a datagram starts at STX. Neither moved nor changed.
     * @return printable texts by name, from a fixed set of names; empty for anything else
     */
    public static Map<String, String> of(ByteBuffer packet) {
        ByteBuffer bytes = packet.slice().order(ByteOrder.LITTLE_ENDIAN);
        Map<String, String> facts = new LinkedHashMap<>();
        if (bytes.limit() > 0 && bytes.get(0) == '$') {
            StandardCharsets.ISO_8859_1
                    .decode(bytes)
                    .toString()
                    .lines()
                    .flatMap(line -> Sentence.parse(line).stream())
                    .filter(sentence -> sentence.checksum() != Sentence.Checksum.WRONG)
                    .forEach(sentence -> facts.putAll(of(sentence)));
        } else if (bytes.limit() >= 20 + TRAILER && bytes.get(0) == 2) {
            bytes.order(order(bytes)).limit(bytes.limit() - TRAILER);
            switch (bytes.get(1)) {
                case '0' -> identity(bytes, facts);
                case '1' -> status(bytes, facts);
                case 'B' -> selfTest(bytes, facts);
                default -> {}
            }
        }
        return facts;
    }

    /** The identity has a flag for it. Elsewhere the date tells, or before the clock is set, the model number. */
    private static ByteOrder order(ByteBuffer little) {
        int date = little.getInt(4);
        boolean isLittle = little.get(1) == '0'
                ? little.get(12) == 1
                : date == 0 ? Bytes.u16(little, 2) <= 3020 : date >= 19_700_101 && date < 22_000_000;
        return isLittle ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    }

    private static void identity(ByteBuffer bytes, Map<String, String> facts) {
        if (bytes.limit() < 96) {
            return;
        }
        facts.put("PU", "model " + Bytes.u16(bytes, 2) + ", serial " + Bytes.u16(bytes, 14));
        facts.put(
                "PU ports",
                "commands " + Bytes.u16(bytes, 16) + ", sensors " + Bytes.u16(bytes, 18) + ", motion "
                        + Bytes.u16(bytes, 20) + " and " + Bytes.u16(bytes, 22));
        facts.put(
                "PU software",
                IntStream.of(28, 44, 60, 76)
                        .mapToObj(at -> printable(Bytes.text(bytes, at, 16)))
                        .filter(version -> !version.isEmpty())
                        .collect(Collectors.joining("; ")));
        // Recorded datagrams hold the address in network order, whatever their own order.
        int host = bytes.duplicate().order(ByteOrder.BIG_ENDIAN).getInt(92);
        facts.put(
                "PU host",
                host == 0
                        ? "none"
                        : (host >>> 24) + "." + (host >> 16 & 255) + "." + (host >> 8 & 255) + "." + (host & 255));
    }

    private static void status(ByteBuffer bytes, Map<String, String> facts) {
        if (bytes.limit() < 64) {
            return;
        }
        facts.put("PU", "model " + Bytes.u16(bytes, 2) + ", serial " + Bytes.u16(bytes, 14));
        facts.put("PU state", state(Bytes.u8(bytes, 49)));
        facts.put("ping rate", Bytes.u16(bytes, 16) / 100.0 + " Hz");
        String failing = IntStream.range(0, INPUTS.size())
                .filter(i -> bytes.get(44 + i) <= 0)
                .mapToObj(INPUTS::get)
                .collect(Collectors.joining(", "));
        facts.put("PU inputs", failing.isEmpty() ? "ok" : "not acceptable: " + failing);
        if (Cast.isPlausibleSpeed(Bytes.u16(bytes, 58) / 10.0)) {
            facts.put("sound speed", Bytes.u16(bytes, 58) / 10.0 + " m/s");
        }
        if (bytes.limit() >= 76) {
            facts.put("coverage", Bytes.u8(bytes, 74) + " deg port, " + Bytes.u8(bytes, 75) + " deg starboard");
        }
        if (bytes.limit() >= 85 && bytes.get(84) != 0) {
            facts.put("PU temperature", bytes.get(84) + " C");
        }
    }

    private static String state(int code) {
        return switch (code) {
            case 0 -> "off";
            case 1 -> "active";
            case 2 -> "simulator";
            case 10 -> "transceiver disconnected";
            case 11 -> "changing mode";
            default -> "state " + code;
        };
    }

    private static void selfTest(ByteBuffer bytes, Map<String, String> facts) {
        int result = bytes.getShort(18);
        String text = printable(Bytes.text(bytes, 20, bytes.limit() - 20));
        facts.put(
                "self-test",
                ("test " + Bytes.u16(bytes, 16) + (result <= 0 ? " failed " : result == 2 ? " running " : " passed ")
                                + text)
                        .strip());
    }

    /** Empty for a sentence that is not from SIS, or is damaged. */
    static Map<String, String> of(Sentence sentence) {
        Map<String, String> facts = new LinkedHashMap<>();
        try {
            switch (sentence.field(0)) {
                case "KSSIS" -> swath(sentence, facts);
                case "KMAPB" ->
                    facts.put(
                            "cross-track error",
                            metres(Math.abs(sentence.number(3)) * 1852) + ", steer "
                                    + (sentence.field(4).equals("L") ? "left" : "right"));
                case "KMRTE" -> facts.put("planned line", "active");
                case "KMWPL" ->
                    facts.put(
                            "waypoint",
                            String.format(
                                            Locale.ROOT,
                                            "%.6f, %.6f %s",
                                            given(sentence.degrees(1, "NS")),
                                            given(sentence.degrees(3, "EW")),
                                            printable(sentence.field(5)))
                                    .strip());
                default -> other(sentence, facts);
            }
        } catch (IllegalArgumentException e) {
            facts.clear();
        }
        return facts;
    }

    private static void swath(Sentence sentence, Map<String, String> facts) {
        if (sentence.field(1).equals("31")) {
            facts.put("beams", (long) given(sentence.number(5)) + " of " + (long) given(sentence.number(4)));
            facts.put("depth", metres(sentence.number(6) / 100));
            facts.put("swath width", metres(sentence.number(8) / 100));
            facts.put("swath depths", metres(sentence.number(14) / 100) + " to " + metres(sentence.number(15) / 100));
        }
    }

    /** SIS reports what it does in the sentences that command it. */
    private static void other(Sentence sentence, Map<String, String> facts) {
        if (sentence.field(0).matches("K[A-J]DPT")) {
            facts.put("depth", metres(sentence.number(1) + sentence.number(2)));
        } else if (sentence.field(1).startsWith("EMX=")) {
            switch (sentence.type()) {
                case "R00" -> facts.put("SIS", "not pinging");
                case "R10" -> facts.put("SIS", "pinging, not logging");
                case "R11", "R12", "R13" -> facts.put("SIS", "logging");
                default -> {}
            }
        }
    }

    private static String metres(double value) {
        return String.format(Locale.ROOT, "%.1f m", given(value));
    }

    private static double given(double value) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("empty field");
        }
        return value;
    }

    private static String printable(String text) {
        String clean = text.replaceAll("[^!-~]+", " ").strip();
        return clean.substring(0, Math.min(clean.length(), 80));
    }
}
