package dev.multibeam.format.kongsberg;

import dev.multibeam.model.PositionFrame;
import dev.multibeam.model.Times;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * A Simrad 90 sentence, whose position may be a grid position that the position datagram cannot hold. What the
 * sentence leaves out is NaN.
 *
 * @param time {@link Times#UNKNOWN} when missing or impossible
 * @param depth of an underwater vehicle
 * @param speed over ground, m/s
 * @param course over ground
 */
public record Simrad90(PositionFrame frame, double x, double y, long time, double depth, double speed, double course) {
    /** The fields that end in a letter: latitude, longitude and central meridian. */
    private static final int[] LETTERED = {2, 3, 7};

    /** Reads a sentence with or without its leading identifier; empty when it is none. */
    public static Optional<Simrad90> parse(String sentence) {
        int name = sentence.indexOf("S90,");
        List<String> fields = fields(sentence.substring(name < 0 ? 0 : name + 4));
        int descriptor = "012345".indexOf(fields.get(8));
        if (fields.get(8).length() != 1 || descriptor < 0) {
            return Optional.empty();
        }
        long time = time(fields.get(0), fields.get(1));
        double speed = number(fields.get(10));
        double course = Math.toRadians(number(fields.get(11)));
        if (descriptor % 3 == 0) {
            double depth = descriptor == 3 ? number(fields.get(5)) : Double.NaN;
            double x = degrees(fields.get(3), "EW");
            double y = degrees(fields.get(2), "NS");
            return Optional.of(new Simrad90(PositionFrame.GEOGRAPHIC, x, y, time, depth, speed, course));
        }
        int zone = PositionFrame.grid((int) number(fields.get(6))).utmZone();
        PositionFrame frame = new PositionFrame(
                true,
                zone,
                descriptor % 3 == 1 ? PositionFrame.Hemisphere.NORTH : PositionFrame.Hemisphere.SOUTH,
                zone == 0 ? degrees(fields.get(7), "EW") : Double.NaN);
        double depth = descriptor > 3 ? number(fields.get(3).replace("D", "")) : Double.NaN;
        return Optional.of(
                new Simrad90(frame, number(fields.get(5)), number(fields.get(4)), time, depth, speed, course));
    }

    /** At least twelve fields. The format puts no comma before a hemisphere letter; one, as in NMEA, is taken out. */
    private static List<String> fields(String text) {
        List<String> fields = new ArrayList<>(List.of(text.split("[*\r\n]", -1)[0].split(",", -1)));
        fields.replaceAll(String::strip);
        boolean commas =
                fields.size() > 13 || (fields.size() > 5 && fields.get(5).matches("[EWD]"));
        fields.addAll(Collections.nCopies(15, ""));
        if (commas) {
            for (int index : LETTERED) {
                fields.set(index, fields.get(index) + fields.remove(index + 1));
            }
        }
        return fields;
    }

    private static long time(String ddmmyy, String hhmmssss) {
        if (!ddmmyy.matches("\\d{6}") || !hhmmssss.matches("([01]\\d|2[0-3])[0-5]\\d[0-6]\\d{3}")) {
            return Times.UNKNOWN;
        }
        int date = Integer.parseInt(ddmmyy);
        int clock = Integer.parseInt(hhmmssss);
        long midnight = Times.midnight(date % 100 + (date % 100 < 80 ? 2000 : 1900), date / 100 % 100, date / 10_000);
        long hundredths = clock / 1_000_000 * 360_000L + clock / 10_000 % 100 * 6000L + clock % 10_000;
        return midnight == Times.UNKNOWN ? midnight : midnight + hundredths * 10 * Times.MILLISECOND;
    }

    /** Reads dddmm.mmmm and the hemisphere letter after it. */
    private static double degrees(String field, String hemispheres) {
        int side = field.isEmpty() ? -1 : hemispheres.indexOf(field.charAt(field.length() - 1));
        if (side < 0) {
            return Double.NaN;
        }
        double packed = number(field.substring(0, field.length() - 1));
        double degrees = Math.floor(packed / 100) + packed % 100 / 60;
        return side == 0 ? degrees : -degrees;
    }

    private static double number(String field) {
        return field.matches("[+-]?\\d{1,12}(\\.\\d*)?") ? Double.parseDouble(field) : Double.NaN;
    }
}
