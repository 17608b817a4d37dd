package dev.multibeam.survey.index;

import dev.multibeam.model.Box;
import dev.multibeam.model.Quantity;
import dev.multibeam.model.Rejection;
import dev.multibeam.survey.cache.Codec;
import dev.multibeam.survey.cache.Decoder;
import dev.multibeam.survey.cache.Encoder;
import dev.multibeam.survey.scan.ScanCodecs;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * The totals, the track and the warnings of one file, once all its pings are placed.
 *
 * @param key of what it was made from; see {@link IndexedFile#contentKey}
 * @param pings without those that another file holds too
 * @param valid the valid soundings, in degrees; their box may reach past 180°
 * @param soundings the points of the soundings layer, in its CRS
 * @param positions the points of the pings layer, in its CRS: one for each ping that could be placed
 * @param casts the count and the box of the casts layer's points, in its CRS, as {@code targets}
 * @param spacing metres between neighbouring soundings where they lie far apart; 0 when unknown
 * @param typicalSpacing the same for most of the soundings
 * @param reduced how many pings the acquisition software has reduced to a datum
 * @param track simplified longitude and latitude pairs, with a pair of NaN at each break
 * @param sources where each quantity came from, in words; one that is missing has no entry
 */
public record IndexSummary(
        String key,
        int pings,
        int deadReckoned,
        int reduced,
        Map<Rejection, Long> rejections,
        Totals valid,
        Totals soundings,
        Totals positions,
        Totals casts,
        Totals targets,
        double spacing,
        double typicalSpacing,
        List<Stretch> stretches,
        double[] track,
        Map<Quantity, String> sources,
        List<String> warnings) {

    public static final Codec<IndexSummary> CODEC = new Codec<>(
            "summary",
            IndexSummary.class,
            IndexSummary::write,
            IndexSummary::read,
            summary -> 1024 + 80L * summary.stretches.size() + 8L * summary.track.length);

    /** Consecutive rows of the ping table, up to just before {@code toRow}, and their valid soundings' box in degrees. */
    public record Stretch(int fromRow, int toRow, Box box) {}

    public long rejected() {
        return rejections.values().stream().mapToLong(Long::longValue).sum();
    }

    public long unlocated() {
        return pings - positions.count();
    }

    private void write(Encoder out) {
        out.putText(key).putInt(pings).putInt(deadReckoned).putInt(reduced);
        out.putList(
                List.copyOf(rejections.entrySet()),
                (count, to) -> to.putText(count.getKey().name()).putLong(count.getValue()));
        valid.write(out);
        soundings.write(out);
        positions.write(out);
        casts.write(out);
        targets.write(out);
        out.putDouble(spacing)
                .putDouble(typicalSpacing)
                .putList(
                        stretches,
                        (stretch, to) -> ScanCodecs.write(
                                stretch.box(), to.putInt(stretch.fromRow()).putInt(stretch.toRow())));
        ScanCodecs.write(sources, out.putDoubles(track));
        out.putTexts(warnings);
    }

    private static Map<Rejection, Long> readRejections(Decoder in) {
        Map<Rejection, Long> counts = new EnumMap<>(Rejection.class);
        for (Map.Entry<String, Long> count : in.getList(from -> Map.entry(from.getText(), from.getLong()))) {
            counts.put(Rejection.valueOf(count.getKey()), count.getValue());
        }
        return counts;
    }

    private static IndexSummary read(Decoder in) {
        return new IndexSummary(
                in.getText(),
                in.getInt(),
                in.getInt(),
                in.getInt(),
                readRejections(in),
                Totals.read(in),
                Totals.read(in),
                Totals.read(in),
                Totals.read(in),
                Totals.read(in),
                in.getDouble(),
                in.getDouble(),
                in.getList(from -> new Stretch(from.getInt(), from.getInt(), ScanCodecs.readBox(from))),
                in.getDoubles(),
                ScanCodecs.readSources(in),
                in.getTexts());
    }
}
