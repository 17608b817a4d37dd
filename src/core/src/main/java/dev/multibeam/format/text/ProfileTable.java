package dev.multibeam.format.text;

import dev.multibeam.model.Cast;
import dev.multibeam.model.InputException;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One cast as a table: depth or pressure, and sound speed or temperature and salinity. */
final class ProfileTable {
    private final Table table;
    private final CastBuilder cast;

    private ProfileTable(Table table) {
        this.table = table;
        this.cast = new CastBuilder(table.source());
    }

    static CastBuilder read(Table table) throws IOException {
        return new ProfileTable(table).read();
    }

    private CastBuilder read() throws IOException {
        Column speed = speedColumn();
        Column temperature = table.column(Role.TEMPERATURE);
        Column salinity = table.column(Role.SALINITY);
        if (speed == null && (temperature == null || salinity == null)) {
            throw table.error("no column of " + table.shown() + " holds sound speeds, which are 1300 to 1800 m/s");
        }
        Column level = levelColumn(speed);
        // Speeds in the two units are far apart, so they need no heading.
        double speedUnit =
                speed != null && Cast.isPlausibleSpeed(table.median(speed) * Unit.FOOT.size) ? Unit.FOOT.size : 1;
        if (level.role() == Role.DEPTH) {
            checkDepthUnit(level, speed != null && speedUnit == 1, speedUnit != 1);
        }
        readTimeAndPosition();
        // Some programs write elevations.
        double sign =
                table.median(level) < 0 || table.layout().sample().stream().noneMatch(row -> row.peek(level) > 0)
                        ? -1
                        : 1;
        table.forEach(row -> {
            double depth = sign * depth(row, level);
            if (speed != null) {
                cast.add(row.line(), depth, row.number(speed) * speedUnit);
            } else if (temperature != null && salinity != null) {
                double celsius = temperature.says("f", "fahrenheit")
                        ? (row.number(temperature) - 32) / 1.8
                        : row.number(temperature);
                cast.add(
                        row.line(),
                        depth,
                        Seawater.soundSpeed(row.number(salinity), celsius, Seawater.pressure(depth, cast.latitude())));
            }
        });
        return cast;
    }

    private void checkDepthUnit(Column depth, boolean metricSpeeds, boolean speedsInFeet) throws InputException {
        if (speedsInFeet && table.isUnitOpen(depth)) {
            throw table.unitError(depth, "the sound speeds are in feet per second");
        }
        table.checkUnit(depth);
        if (metricSpeeds
                && table.source().options().units() == TextOptions.Units.FEET
                && table.statedUnit(table.firstRow(), depth) == null) {
            table.source()
                    .warnings()
                    .add(
                            "depths are taken as feet, as text.units says, although the sound speeds are in m/s; if they are metres, head the column \"depth (m)\"");
        }
    }

    private double depth(Row row, Column level) throws BadRowException {
        if (level.role() == Role.DEPTH) {
            return table.metres(row, level);
        }
        Unit unit = Objects.requireNonNullElse(level.unit(), Unit.DECIBAR);
        return unit.isLength()
                ? table.metres(row, level)
                : Seawater.depth(row.number(level) * unit.size, cast.latitude());
    }

    private @Nullable Column speedColumn() throws InputException {
        Column named = table.column(Role.SOUND_SPEED);
        if (named != null) {
            return named;
        }
        List<Column> found = table.columns(column -> (column.role() == Role.SPEED || column.role() == Role.UNKNOWN)
                && (holdsSpeeds(column, 1) || holdsSpeeds(column, Unit.FOOT.size)));
        // The depths of a deep cast can pass for speeds, which vary less.
        return found.stream()
                .min(Comparator.comparing((Column column) -> column.role() != Role.SPEED)
                        .thenComparingDouble(this::spread))
                .orElse(null);
    }

    private boolean holdsSpeeds(Column column, double unit) {
        return table.mostly(row -> Cast.isPlausibleSpeed(row.peek(column) * unit));
    }

    private double spread(Column column) {
        double median = table.median(column);
        return table.layout().sample().stream()
                .mapToDouble(row -> Math.abs(row.peek(column) - median))
                .filter(Double::isFinite)
                .sum();
    }

    private Column levelColumn(@Nullable Column speed) throws InputException {
        Column named = table.column(Role.DEPTH, Role.PRESSURE);
        if (named == null) {
            List<Column> others = table.columns(column -> !column.equals(speed)
                    && (column.role() == Role.UNKNOWN || column.role() == Role.HEIGHT)
                    && table.isNumeric(column));
            boolean leading = speed != null
                    && speed.index() == 1
                    && !others.isEmpty()
                    && others.get(0).index() == 0
                    && table.layout().header().isEmpty();
            if (others.size() != 1 && !leading) {
                throw table.error("cannot tell which column of " + table.shown()
                        + " is the depth; name the columns in a header, as in \"depth, speed\"");
            }
            if (others.size() > 1) {
                table.source().warnings().add("the table has no header, so its first column is taken as the depth");
            }
            named = others.get(0).as(Role.DEPTH);
        }
        Unit unit = named.unit();
        return unit != null && unit.isPressure() ? named.as(Role.PRESSURE) : named;
    }

    /** From the first row. A lone cast serves the whole survey, so a time that is not clear is simply not known. */
    private void readTimeAndPosition() throws IOException {
        Column longitude = table.column(Role.LONGITUDE);
        Column latitude = table.column(Role.LATITUDE);
        if (longitude != null && latitude != null) {
            cast.setPosition(
                    Numbers.degrees(table.firstRow().text(longitude), "EW"),
                    Numbers.degrees(table.firstRow().text(latitude), "NS"));
        }
        try {
            TimeColumns times =
                    table.columns(column -> column.role().isTime()).isEmpty() ? null : TimeColumns.of(table, 0);
            if (times != null && times.isDated()) {
                cast.setTime(times.read(table.firstRow()));
            }
        } catch (BadRowException | InputException e) {
            table.source()
                    .warnings()
                    .addAtLine(
                            "the time of the cast is not clear",
                            table.firstRow().line());
        }
    }
}
