package dev.multibeam.grid;

import dev.multibeam.crs.Projection;
import dev.multibeam.crs.Zones;
import dev.multibeam.model.Box;
import dev.multibeam.model.Longitudes;
import dev.multibeam.survey.Snapshot;
import dev.multibeam.survey.cache.Digest;
import dev.multibeam.survey.index.IndexSummary;
import dev.multibeam.survey.index.IndexedFile;
import dev.multibeam.survey.settings.Setting;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The cells of a grid, without its limits. Column 0 and row 0 start at the origin of the CRS, and rows count southwards,
 * so that cells and tiles keep their numbers as a survey grows.
 *
 * @param cellWidth in units of the CRS, as {@code cellHeight}
 * @param cellMetres the size that those stand for
 * @param centre for a geographic CRS, the longitude around which x runs without a break
 */
public record Lattice(Projection crs, double cellWidth, double cellHeight, double cellMetres, double centre) {
    private static final double[] ROUND_SIZES = {1, 1.5, 2, 2.5, 3, 4, 5, 7.5, 10};
    /** The share of the soundings whose spacing the default cell spans. */
    private static final double SPANNED = 0.95;

    /** The lattice that the settings give, or else one that suits the soundings. There must be some. */
    static Lattice of(Snapshot snapshot) {
        Box area = snapshot.valid().box();
        double metres = snapshot.settings().number(Setting.CELL, Double.NaN);
        Lattice lattice = at(
                area,
                snapshot.crsIsChosen() ? Optional.of(snapshot.crs()) : Optional.empty(),
                Double.isNaN(metres) ? defaultCell(snapshot.files()) : metres);
        return lattice.crs.isGeographic()
                ? new Lattice(
                        lattice.crs,
                        lattice.cellWidth,
                        lattice.cellHeight,
                        lattice.cellMetres,
                        centreFor(snapshot, area))
                : lattice;
    }

    /** The lattice for an area in degrees, with cells of so many metres, if x may jump at 180°. */
    static Lattice at(Box area, Optional<Projection> chosen, double metres) {
        Projection crs = chosen.orElseGet(() -> Zones.holding(area));
        double height = metres / crs.metresPerUnit();
        // Whole degrees, so that the cells stay the same while the survey grows.
        double cosLatitude =
                crs.isGeographic() ? Math.max(0.01, Math.cos(Math.toRadians(Math.rint(area.centreY())))) : 1;
        return new Lattice(crs, height / cosLatitude, height, metres, 0);
    }

    /** Whether a lattice that was laid out for an earlier snapshot is right for this one too. */
    boolean suits(Snapshot snapshot) {
        return crs.isGeographic()
                ? !cutsSwath(snapshot, centre)
                : snapshot.crsIsChosen() || Zones.holds(crs, snapshot.valid().box());
    }

    /** A longitude opposite which no swath lies, since x jumps there. Hosts do best with 0, and next with 180. */
    private static double centreFor(Snapshot snapshot, Box area) {
        boolean crosses = area.width() < 180 && Math.abs(Longitudes.wrap(area.centreX())) + area.width() / 2 > 179.9;
        if (!crosses && !cutsSwath(snapshot, 0)) {
            return 0;
        }
        for (int centre = 180; centre > 0; centre--) {
            if (!cutsSwath(snapshot, centre)) {
                return centre;
            }
        }
        return 0;
    }

    private static boolean cutsSwath(Snapshot snapshot, double centre) {
        double seam = centre + 180;
        return snapshot.files().stream()
                .flatMap(file -> file.summary().stretches().stream())
                .map(stretch -> stretch.box().near(seam))
                .anyMatch(box -> box.minX() < seam && box.maxX() > seam);
    }

    /** The same cells joined or split: each step doubles their size, and a negative one halves it. */
    Lattice doubled(int steps) {
        return new Lattice(
                crs,
                Math.scalb(cellWidth, steps),
                Math.scalb(cellHeight, steps),
                Math.scalb(cellMetres, steps),
                centre);
    }

    /** The first round size at which the swaths that hold nearly all soundings show without holes. */
    private static double defaultCell(List<IndexedFile> files) {
        List<IndexSummary> summaries = files.stream()
                .map(IndexedFile::summary)
                .filter(summary -> summary.spacing() > 0)
                .sorted(Comparator.comparingDouble(IndexSummary::spacing))
                .toList();
        double left = SPANNED
                * summaries.stream()
                        .mapToLong(summary -> summary.valid().count())
                        .sum();
        double spacing = 1;
        for (int i = 0; i < summaries.size() && left > 0; i++) {
            spacing = Math.max(0.01, summaries.get(i).spacing());
            left -= summaries.get(i).valid().count();
        }
        int exponent = (int) Math.floor(Math.log10(spacing));
        for (double size : ROUND_SIZES) {
            double rounded =
                    BigDecimal.valueOf(size).scaleByPowerOfTen(exponent).doubleValue();
            if (rounded >= spacing) {
                return rounded;
            }
        }
        return spacing;
    }

    String key() {
        return new Digest()
                .add(crs.id())
                .add(cellWidth)
                .add(cellHeight)
                .add(centre)
                .hex();
    }

    /** Takes a geographic x to the side of the antimeridian on which the grid continues. */
    double unwrapped(double x) {
        return centre == 0 ? x : Longitudes.near(x, centre);
    }
}
