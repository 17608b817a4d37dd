package dev.multibeam.format.nmea;

import dev.multibeam.model.Ping;
import java.util.Set;

/** Judges the height in a position sentence that a sonar logged, which may lack its start and its checksum. */
public final class HeightQuality {
    private HeightQuality() {}

    /** {@link Ping.HeightFix#UNKNOWN} for anything but GGA and GGK. */
    public static Ping.HeightFix of(String text) {
        return Sentence.parse(text.startsWith("$") ? text : "$" + text)
                .map(HeightQuality::of)
                .orElse(Ping.HeightFix.UNKNOWN);
    }

    private static Ping.HeightFix of(Sentence sentence) {
        if (sentence.type().equals("GGA")) {
            String separation = sentence.field(11);
            boolean separated = false;
            for (int i = 0; i < separation.length(); i++) {
                separated |= separation.charAt(i) >= '1' && separation.charAt(i) <= '9';
            }
            return Ping.HeightFix.of(
                    sentence.field(6).equals("4") || sentence.field(6).equals("5"), separated);
        }
        // A GGK gives the height above the ellipsoid itself. Trimble's has one more field in front.
        int address = sentence.field(1).equals("GGK") ? 1 : 0;
        return sentence.field(address).endsWith("GGK")
                ? Ping.HeightFix.of(Set.of("2", "3", "6", "7", "8", "9").contains(sentence.field(address + 7)), true)
                : Ping.HeightFix.UNKNOWN;
    }
}
