package dev.multibeam.plugin;

import dev.multibeam.grid.Coverage;
import dev.multibeam.grid.Lattice;
import dev.multibeam.grid.Pyramid;
import dev.multibeam.model.InputException;
import dev.multibeam.model.Times;
import dev.multibeam.survey.Box;
import dev.multibeam.survey.Snapshot;
import dev.multibeam.survey.Span;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.geotools.api.coverage.grid.Format;
import org.geotools.api.coverage.grid.GridEnvelope;
import org.geotools.api.data.DataStore;
import org.geotools.api.data.ResourceInfo;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.datum.PixelInCell;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.io.AbstractGridCoverage2DReader;
import org.geotools.coverage.grid.io.OverviewPolicy;
import org.geotools.data.DefaultResourceInfo;
import org.geotools.geometry.GeneralBounds;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/** The coverages of a survey, all on one grid. Thread-safe. The grid grows with the survey; its cells stay the same. */
@SuppressWarnings({"overrides", "Overrides"}) // GeoTools 33 declares read both with and without varargs.
final class MultibeamReader extends AbstractGridCoverage2DReader {
    private static final List<String> TIME_METADATA =
            List.of(HAS_TIME_DOMAIN, TIME_DOMAIN, TIME_DOMAIN_MINIMUM, TIME_DOMAIN_MAXIMUM);
    private static final String VERTICAL_REFERENCE = "VERTICAL_REFERENCE";

    private final LoggedSurvey survey;
    /** The survey of a store is the store's to close. */
    private final boolean ownsSurvey;

    /** Null until a feed has given its first soundings. */
    private @Nullable Pyramid pyramid;

    MultibeamReader(Object source, LoggedSurvey survey, @Nullable Hints hints) throws IOException {
        super(source, hints);
        this.survey = survey;
        ownsSurvey = !(source instanceof DataStore);
        coverageName = Coverage.BATHYMETRY.id();
        String name = survey.name();
        try {
            if (!isWaiting()) {
                current()
                        .warnings(Coverage.BACKSCATTER)
                        .forEach(warning -> LoggedSurvey.LOG.warning(() -> name + ": " + warning));
            }
        } catch (IOException e) {
            if (ownsSurvey) {
                survey.close();
            }
            String cause = String.valueOf(e.getMessage());
            throw new InputException(cause.contains(name) ? cause : name + ": " + cause, e);
        }
    }

    /** Whether it reads a feed whose first soundings, which settle the grid's CRS and cells, are still to come. */
    private synchronized boolean isWaiting() throws IOException {
        return pyramid == null && survey.isLive() && survey.snapshot().valid().count() == 0;
    }

    /** Copies the grid's geometry to where the base class looks for it. */
    private void publish(Pyramid pyramid) {
        Lattice lattice = pyramid.lattice();
        Box box = pyramid.bounds();
        originalEnvelope =
                new GeneralBounds(new ReferencedEnvelope(box.minX(), box.maxX(), box.minY(), box.maxY(), crs));
        originalGridRange = new GridEnvelope2D(0, 0, pyramid.width(0), pyramid.height(0));
        Coverages.setLayout(this, pyramid.width(0), pyramid.height(0));
        highestRes = new double[] {lattice.cellWidth(), lattice.cellHeight()};
        numOverviews = pyramid.levels() - 1;
        overViewResolutions = new double[numOverviews][];
        Arrays.setAll(overViewResolutions, i ->
                new double[] {Math.scalb(lattice.cellWidth(), i + 1), Math.scalb(lattice.cellHeight(), i + 1)});
    }

    /** The grid of the survey as it is now. While the survey has no soundings, the last grid stands, empty. */
    private synchronized Pyramid current() throws IOException {
        Snapshot snapshot = survey.snapshot();
        if (pyramid != null && snapshot.isSameAs(pyramid.snapshot())) {
            return pyramid;
        }
        if (pyramid != null && snapshot.valid().count() == 0) {
            return pyramid.during(List.of());
        }
        pyramid = Pyramid.of(snapshot, pyramid == null ? null : pyramid.lattice(), LoggedSurvey.NOTICES);
        crs = crs == null ? MultibeamCrs.of(pyramid.lattice().crs()) : crs;
        publish(pyramid);
        return pyramid;
    }

    private Pyramid refresh(String name) {
        coverage(name);
        try {
            return current();
        } catch (IOException e) {
            throw new UncheckedIOException(e.getMessage(), e);
        }
    }

    private static Coverage coverage(String name) {
        return Coverage.of(name).orElseThrow(() -> new IllegalArgumentException("there is no coverage called " + name));
    }

    @Override
    public Format getFormat() {
        return new MultibeamFormat();
    }

    @Override
    protected boolean checkName(String name) {
        return Coverage.of(name).isPresent();
    }

    @Override
    public String[] getGridCoverageNames() {
        return Arrays.stream(Coverage.values()).map(Coverage::id).toArray(String[]::new);
    }

    @Override
    public int getGridCoverageCount() {
        return Coverage.values().length;
    }

    @Override
    public synchronized CoordinateReferenceSystem getCoordinateReferenceSystem(String name) {
        if (crs == null) {
            refresh(name);
        }
        return super.getCoordinateReferenceSystem(name);
    }

    @Override
    public synchronized GeneralBounds getOriginalEnvelope(String name) {
        refresh(name);
        return super.getOriginalEnvelope(name);
    }

    @Override
    public synchronized GridEnvelope getOriginalGridRange(String name) {
        refresh(name);
        return super.getOriginalGridRange(name);
    }

    @Override
    public MathTransform getOriginalGridToWorld(String name, PixelInCell anchor) {
        return GridWindow.whole(refresh(name)).gridToWorld(anchor);
    }

    @Override
    public synchronized double[][] getResolutionLevels(String name) throws IOException {
        refresh(name);
        return super.getResolutionLevels(name);
    }

    @Override
    public double[] getReadingResolutions(String name, @Nullable OverviewPolicy policy, double[] requested) {
        Pyramid grid = refresh(name);
        int level = GridWindow.levelFor(grid, requested[0], requested[1]);
        return new double[] {
            Math.scalb(grid.lattice().cellWidth(), level),
            Math.scalb(grid.lattice().cellHeight(), level)
        };
    }

    @Override
    public @Nullable GridCoverage2D read(GeneralParameterValue @Nullable ... parameters) throws IOException {
        return read(coverageName, parameters);
    }

    /** Null only for a request wholly outside the grid, and before a feed's first soundings. */
    @Override
    public @Nullable GridCoverage2D read(String name, GeneralParameterValue @Nullable ... parameters)
            throws IOException {
        Coverage coverage = coverage(name);
        ReadRequest request = ReadRequest.of(parameters);
        if (isWaiting()) {
            return null;
        }
        Pyramid grid = current();
        grid = request.millis().isEmpty() ? grid : grid.during(request.millis());
        Optional<GridWindow> window = GridWindow.of(grid, crs, request.geometry());
        return window.isEmpty() ? null : Coverages.create(coverageFactory, coverage, window.get(), crs);
    }

    @Override
    public String[] getMetadataNames() {
        return Stream.concat(TIME_METADATA.stream(), Stream.of(VERTICAL_REFERENCE))
                .toArray(String[]::new);
    }

    @Override
    public @Nullable String getMetadataValue(String name, String key) {
        Snapshot snapshot = refresh(name).snapshot();
        Span millis = snapshot.valid().millis();
        return switch (key.toUpperCase(Locale.ROOT)) {
            case HAS_TIME_DOMAIN -> "true";
            case TIME_DOMAIN ->
                snapshot.files().stream()
                        .map(file -> file.summary().valid().millis())
                        .filter(span -> !span.isEmpty())
                        .map(span -> iso(span.first()) + "/" + iso(span.last()))
                        .distinct()
                        .sorted()
                        .collect(Collectors.joining(","));
            case TIME_DOMAIN_MINIMUM -> iso(millis.first());
            case TIME_DOMAIN_MAXIMUM -> iso(millis.last());
            case VERTICAL_REFERENCE -> snapshot.verticalReference();
            default -> null;
        };
    }

    private static String iso(long millis) {
        return Times.iso(millis * Times.MILLISECOND);
    }

    @Override
    public ResourceInfo getInfo(String name) {
        Coverage coverage = coverage(name);
        Snapshot snapshot = refresh(name).snapshot();
        DefaultResourceInfo info = new DefaultResourceInfo();
        info.setName(coverage.id());
        info.setTitle(coverage.id());
        info.setDescription(coverage.description() + "."
                + (coverage.isElevation() ? " Vertical reference: " + snapshot.verticalReference() + "." : ""));
        info.setCRS(crs);
        info.setBounds(ReferencedEnvelope.reference(getOriginalEnvelope(name)));
        return info;
    }

    @Override
    public void dispose() {
        // The base class calls this from its finalizer, also for a reader whose constructor failed early.
        if (ownsSurvey) {
            survey.close();
        }
        super.dispose();
    }
}
