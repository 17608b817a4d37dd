package dev.multibeam.format.kongsberg;

import dev.multibeam.model.PositionFrame;
import java.util.Optional;

/** The position in a Simrad 90 sentence, which may be a grid position that the position datagram cannot hold. */
record Simrad90(PositionFrame frame, double x, double y) {

    /** Reads a sentence with or without its leading identifier; empty when it is none. */
    static Optional<Simrad90> parse(String sentence) {
        int name = sentence.indexOf("S90,");
        String[] fields = sentence.substring(name < 0 ? 0 : name + 4).split(",", -1);
        if (fields.length < 12) {
            return Optional.empty();
        }
        double descriptor = number(fields[11]);
        if (descriptor == 0 || descriptor == 3) {
            return Optional.of(new Simrad90(
                    PositionFrame.GEOGRAPHIC, degrees(fields[4], fields[5]), degrees(fields[2], fields[3])));
        }
        boolean north = descriptor == 1 || descriptor == 4;
        if (!north && descriptor != 2 && descriptor != 5) {
            return Optional.empty();
        }
        int zone = PositionFrame.grid((int) number(fields[8])).utmZone();
        double meridian = zone == 0 ? degrees(fields[9], fields[10]) : Double.NaN;
        PositionFrame frame = new PositionFrame(
                true, zone, north ? PositionFrame.Hemisphere.NORTH : PositionFrame.Hemisphere.SOUTH, meridian);
        return Optional.of(new Simrad90(frame, number(fields[7]), number(fields[6])));
    }

    /** Reads dddmm.mmmm and its hemisphere letter. */
    private static double degrees(String value, String hemisphere) {
        double packed = number(value);
        double degrees = Math.floor(packed / 100) + packed % 100 / 60;
        return switch (hemisphere.trim()) {
            case "N", "E" -> degrees;
            case "S", "W" -> -degrees;
            default -> Double.NaN;
        };
    }

    private static double number(String field) {
        try {
            return Double.parseDouble(field);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
