package dev.multibeam.survey.index;

import dev.multibeam.clean.Edit;
import dev.multibeam.clean.EditFile;
import dev.multibeam.crs.Projection;
import dev.multibeam.format.raster.Raster;
import dev.multibeam.format.registry.Formats;
import dev.multibeam.format.text.Navigation;
import dev.multibeam.format.text.NavigationFile;
import dev.multibeam.format.text.ProfileFile;
import dev.multibeam.format.text.TextOptions;
import dev.multibeam.format.text.TideFile;
import dev.multibeam.georef.Track;
import dev.multibeam.model.Cast;
import dev.multibeam.model.Fixes;
import dev.multibeam.model.Heights;
import dev.multibeam.model.InputException;
import dev.multibeam.model.Series;
import dev.multibeam.model.Span;
import dev.multibeam.model.Times;
import dev.multibeam.model.Warnings;
import dev.multibeam.survey.cache.Digest;
import dev.multibeam.survey.scan.ListedFile;
import dev.multibeam.survey.settings.Setting;
import dev.multibeam.survey.settings.Settings;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.LongStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The tide, separation, profile and navigation files that the settings name, each read once. Thread-safe. */
public final class UserFiles {
    /** A tide counts as doubtful more than 45 minutes from a value, so a constant one has a value this often. */
    private static final long CONSTANT_STEP = 90 * 60 * Times.SECOND;

    private final Map<Key, Loaded<Series>> tides = new ConcurrentHashMap<>();
    private final Map<Key, Loaded<List<Cast>>> profiles = new ConcurrentHashMap<>();
    private final Map<Key, Loaded<Navigation>> navigations = new ConcurrentHashMap<>();
    private final Map<Key, Loaded<Raster>> separations = new ConcurrentHashMap<>();
    private final Map<Double, Series> constantTides = new ConcurrentHashMap<>();

    private final Map<Key, Loaded<List<Edit>>> editFiles = new ConcurrentHashMap<>();
    private final Projection.Resolver resolver;

    /** @param resolver looks up the coordinate reference systems that the files name */
    public UserFiles(Projection.Resolver resolver) {
        this.resolver = resolver;
    }

    private record Key(Path file, TextOptions options) {
        // Written out for a quick start: see "Start-up" in docs/performance.md.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key that && file.equals(that.file) && options.equals(that.options);
        }

        @Override
        public int hashCode() {
            return Objects.hash(file, options);
        }
    }

    /** @param stamp changes with the file */
    private record Loaded<T>(String stamp, T content, List<String> warnings) {}

    private interface Parser<T> {
        T parse(Key key, Warnings warnings) throws IOException;
    }

    /**
     * What one sonar file's settings name. All spans are in UTC.
     *
     * @param named the navigation file
     * @param sensors a feed's sensors, which stand in for that
     * @param wholeStamp changes with those of the files that count whole, whatever the span
     * @param surveyStart the time of the survey's first ping
     * @param margin microseconds by which a file's reach exceeds its pings at either end
     */
    public record Content(
            @Nullable Series tide,
            @Nullable Raster separation,
            List<Cast> casts,
            @Nullable Navigation named,
            @Nullable NavigationFile sensors,
            String wholeStamp,
            long surveyStart,
            long margin,
            List<Edit> edits,
            List<String> warnings) {
        /** Changes with any content that counts for pings within a span, and with no other. */
        String stamp(Span reach) {
            Digest digest = new Digest().add(wholeStamp).add(String.join("\n", gaps(reach.moved(margin, -margin))));
            add(digest, tide == null ? Series.EMPTY : tide.around(reach.first(), reach.last()));
            if (named instanceof NavigationFile whole) {
                NavigationFile part = whole.around(reach.first(), reach.last());
                Fixes fixes = part.fixes();
                digest.add(fixes.frame().grid() ? "grid" : "degrees").add(fixes.size());
                for (int i = 0; i < fixes.size(); i++) {
                    digest.add(fixes.times()[i]).add(fixes.x()[i]).add(fixes.y()[i]);
                    digest.add(fixes.speed()[i]).add(fixes.course()[i]);
                }
                part.motion().all().forEach(series -> add(digest, series));
                Heights heights = part.heights();
                digest.add(heights.reference().name());
                List.of(heights.metres(), heights.quality(), heights.deviation())
                        .forEach(series -> add(digest, series));
            }
            return digest.hex();
        }

        private static void add(Digest digest, Series series) {
            digest.add(series.size());
            for (int i = 0; i < series.size(); i++) {
                digest.add(series.times()[i]).add(series.values()[i]);
            }
        }

        /** The navigation within a span, and the nearest values on either side; null if no file is named. */
        @Nullable
        NavigationFile navigation(Span reach) throws IOException {
            if (named == null) {
                return sensors;
            }
            return reach.isEmpty() ? named.around(0, 0) : named.around(reach.first(), reach.last());
        }

        /** Warnings about the files that do not cover a sonar file's pings. */
        List<String> gaps(Span pings) {
            List<String> gaps = new ArrayList<>();
            if (pings.isEmpty()) {
                return gaps;
            }
            if (tide != null) {
                Span covered = new Span(tide.times()[0], tide.times()[tide.size() - 1]);
                if (!covered.contains(pings)) {
                    gaps.add(gap("tide", covered, pings));
                }
            }
            if (named != null) {
                Span covered = new Span(named.first(pings.first()), named.last(pings.first()));
                if (!covered.moved(-Track.DEAD_RECKONING, Track.DEAD_RECKONING).contains(pings)) {
                    gaps.add(gap("nav", covered, pings));
                } else if (!(named instanceof NavigationFile) && pings.first() - surveyStart > 6 * Times.DAY) {
                    gaps.add("the SBET fits the same weekday of any week, and the survey has several; check that it"
                            + " is the one for " + Times.iso(pings.first()));
                }
            }
            return gaps;
        }

        private static String gap(String setting, Span covered, Span pings) {
            return "the " + setting + " file runs from " + Times.iso(covered.first()) + " to "
                    + Times.iso(covered.last()) + ", but its pings from " + Times.iso(pings.first()) + " to "
                    + Times.iso(pings.last());
        }

        /** The same, with a feed's sensors in the place of a navigation file, unless one is named. */
        public Content orNavigation(NavigationFile feed) {
            return new Content(tide, separation, casts, named, feed, wholeStamp, surveyStart, margin, edits, warnings);
        }
    }

    /**
     * Reads the files that the settings name, unless they are unchanged since the last time.
     *
     * @param nearTime a time of the survey on the sonar's clock, which dates a navigation log that has no dates
     */
    public Content read(Settings settings, long nearTime) throws IOException {
        long near =
                nearTime == Times.UNKNOWN ? nearTime : nearTime + Times.micros(settings.number(Setting.TIME_OFFSET, 0));
        List<String> warnings = new ArrayList<>();
        Digest whole = new Digest();
        Series tide = settings.isOnEllipsoid() ? null : tide(settings, warnings);
        Raster separation = settings.isOnEllipsoid() ? separation(settings, whole) : null;
        List<Cast> casts = casts(settings, whole, warnings);
        Navigation navigation = null;
        for (Path file : settings.paths(Setting.NAV)) {
            Loaded<Navigation> loaded = load(
                    navigations,
                    new Key(existing(file, Setting.NAV), settings.textOptions()),
                    " " + near,
                    (key, found) -> Navigation.open(file, key.options(), found, near));
            navigation = loaded.content();
            warnings.addAll(loaded.warnings());
            // An SBET is written once, and too large to read for a digest.
            whole.add(navigation instanceof NavigationFile ? "" : ListedFile.stampOf(file));
        }
        return new Content(
                tide,
                separation,
                casts,
                navigation,
                null,
                whole.hex(),
                near,
                ConfiguredFile.margin(settings),
                edits(settings),
                warnings);
    }

    /** Reads the casts ahead of {@link #read}, so that the reader's slow start can pass while other threads scan. */
    public void readCastsAhead(Settings settings) {
        try {
            casts(settings, new Digest(), new ArrayList<>());
        } catch (IOException reportedByRead) {
            // It may not be a sonar file that these settings are for.
        }
    }

    private List<Edit> edits(Settings settings) throws IOException {
        List<Edit> edits = new ArrayList<>();
        for (Path file : settings.paths(Setting.EDITS)) {
            edits.addAll(load(
                            editFiles,
                            new Key(existing(file, Setting.EDITS), TextOptions.DEFAULT),
                            "",
                            (key, found) -> EditFile.read(file, resolver))
                    .content());
        }
        return edits;
    }

    private @Nullable Series tide(Settings settings, List<String> warnings) throws IOException {
        double constant = settings.number(Setting.TIDE, Double.NaN);
        if (!Double.isNaN(constant)) {
            return constantTides.computeIfAbsent(constant, UserFiles::constantTide);
        }
        Path file = settings.path(Setting.TIDE).orElse(null);
        if (file == null) {
            return null;
        }
        Loaded<Series> loaded = load(
                tides,
                new Key(existing(file, Setting.TIDE), settings.textOptions()),
                "",
                (key, found) -> TideFile.read(file, key.options(), found));
        warnings.addAll(loaded.warnings());
        return loaded.content();
    }

    private @Nullable Raster separation(Settings settings, Digest stamp) throws IOException {
        Path file = settings.path(Setting.SEPARATION).orElse(null);
        if (file == null) {
            return null;
        }
        Loaded<Raster> loaded = load(
                separations,
                new Key(existing(file, Setting.SEPARATION), settings.textOptions()),
                "",
                (key, found) -> Raster.open(file));
        stamp.add(loaded.stamp());
        return loaded.content();
    }

    private static Series constantTide(double metres) {
        long[] times = LongStream.range(0, Times.midnight(2100, 1, 1) / CONSTANT_STEP)
                .map(step -> step * CONSTANT_STEP)
                .toArray();
        float[] heights = new float[times.length];
        Arrays.fill(heights, (float) metres);
        return new Series(times, heights);
    }

    /** A file that is named must be a profile. One in a folder that is not costs a warning. */
    private List<Cast> casts(Settings settings, Digest stamp, List<String> warnings) throws IOException {
        List<Cast> casts = new ArrayList<>();
        for (Path named : settings.paths(Setting.SVP)) {
            boolean folder = Files.isDirectory(named);
            int before = casts.size();
            for (Path file : folder ? Settings.filesIn(named) : List.of(existing(named, Setting.SVP))) {
                Loaded<List<Cast>> loaded = load(
                        profiles,
                        new Key(file, settings.textOptions()),
                        folder ? " in a folder" : "",
                        folder ? UserFiles::castsIfAny : (key, found) -> ProfileFile.read(file, key.options(), found));
                casts.addAll(loaded.content());
                warnings.addAll(loaded.warnings());
                stamp.add(loaded.content().isEmpty() ? "" : loaded.stamp());
            }
            if (casts.size() == before) {
                throw new InputException(named + ": the folder, which the setting svp names, holds no usable cast"
                        + (warnings.isEmpty() ? "" : "; " + warnings.get(warnings.size() - 1)));
            }
        }
        // Casts of equal times keep their order, so the one logged last counts.
        casts.sort(Comparator.comparingLong(Cast::time));
        return casts;
    }

    private static List<Cast> castsIfAny(Key key, Warnings warnings) throws IOException {
        try {
            return Formats.holdsSonarData(key.file())
                    ? List.of()
                    : ProfileFile.read(key.file(), key.options(), warnings);
        } catch (InputException e) {
            // A failure to read may pass, and says nothing of what the file is.
            if (e.getCause() instanceof IOException cause
                    && !(cause instanceof EOFException || cause instanceof ZipException)) {
                throw e;
            }
            warnings.add("not used as a cast"
                    + String.valueOf(e.getMessage()).replace(key.file().toString(), ""));
            return List.of();
        }
    }

    private static Path existing(Path file, Setting setting) throws InputException {
        if (!Files.isRegularFile(file)) {
            throw new InputException(file + ": no such file, which the setting " + setting.key() + " names");
        }
        return file;
    }

    /** @param variant what else the content depends on */
    private static <T> Loaded<T> load(Map<Key, Loaded<T>> loaded, Key key, String variant, Parser<T> parser)
            throws IOException {
        String stamp = ListedFile.stampOf(key.file()) + variant;
        Loaded<T> known = loaded.get(key);
        if (known == null || !known.stamp().equals(stamp)) {
            Warnings warnings = new Warnings();
            T content = parser.parse(key, warnings);
            known = new Loaded<>(
                    stamp,
                    content,
                    warnings.lines().stream()
                            .map(line -> key.file().getFileName() + ": " + line)
                            .toList());
            loaded.put(key, known);
        }
        return known;
    }
}
