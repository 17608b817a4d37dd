package dev.multibeam.plugin;

import dev.multibeam.georef.Swath;
import dev.multibeam.survey.layer.Attribute;
import dev.multibeam.survey.layer.AttributeTable;
import dev.multibeam.survey.query.PointCursor;
import dev.multibeam.survey.query.PointId;
import java.io.IOException;
import java.util.List;
import java.util.NoSuchElementException;
import org.geotools.api.data.SimpleFeatureReader;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.geom.impl.CoordinateArraySequence;

/** Makes features of a cursor's points, with just the attributes of the type asked for. Belongs to one thread. */
final class PointReader implements SimpleFeatureReader {
    /** A {@link SoundingFeature} computes the others if they are read. */
    private static final List<Attribute<PointCursor>> COMPUTED_AT_ONCE = AttributeTable.SOUNDINGS.stream()
            .filter(attribute -> !AttributeTable.isUncertainty(attribute.name()))
            .toList();

    private final Layer layer;
    private final SimpleFeatureType type;
    private final PointCursor cursor;
    private final FeatureValues<PointCursor> attributes;
    /** The geometry's index in the type; -1 if it has none. */
    private final int geometryAt;

    private final int tvuAt;
    private final int thuAt;

    private SoundingFeature.@Nullable Shared shared;
    private Swath swath = new Swath();
    private int[] slots = new int[0];
    private double[] x = new double[0];
    private double[] y = new double[0];
    private double[] depth = new double[0];
    private String idPrefix = "";
    private int next;
    private int end;
    private boolean closed;

    PointReader(Layer layer, SimpleFeatureType type, PointCursor cursor) {
        this.layer = layer;
        this.type = type;
        this.cursor = cursor;
        this.attributes = new FeatureValues<>(type, layer == Layer.PINGS ? AttributeTable.PINGS : COMPUTED_AT_ONCE);
        this.tvuAt = type.indexOf(AttributeTable.TVU);
        this.thuAt = type.indexOf(AttributeTable.THU);
        this.geometryAt = type.indexOf(Layer.GEOMETRY);
    }

    @Override
    public SimpleFeatureType getFeatureType() {
        return type;
    }

    @Override
    public boolean hasNext() throws IOException {
        return next < end || nextPing();
    }

    private boolean nextPing() throws IOException {
        if (closed || !cursor.nextPing()) {
            return false;
        }
        depth = cursor.depth();
        slots = cursor.slots();
        x = cursor.x();
        y = cursor.y();
        next = cursor.from();
        end = cursor.to();
        idPrefix = layer.id() + "." + PointId.prefix(cursor.file().id(), cursor.row());
        attributes.load(cursor);
        if (tvuAt >= 0 || thuAt >= 0) {
            swath = cursor.swath();
            shared = new SoundingFeature.Shared(
                    cursor.file().settings().errorModel().of(swath), tvuAt, thuAt);
        }
        return true;
    }

    @Override
    public SimpleFeature next() throws IOException {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        int slot = slots[next++];
        @Nullable Object[] values = attributes.at(slot);
        if (geometryAt >= 0) {
            double z = layer == Layer.SOUNDINGS ? 0.0 - depth[slot] : Double.NaN;
            values[geometryAt] = new Point(
                    new CoordinateArraySequence(
                            new Coordinate[] {new Coordinate(x[slot], y[slot], z)},
                            layer == Layer.SOUNDINGS ? 3 : 2,
                            0),
                    Geometries.FACTORY);
        }
        SimpleFeature plain = new SimpleFeatureImpl(values, type, new LazyFeatureId(idPrefix, slot), false);
        return shared == null ? plain : new SoundingFeature(plain, shared, swath, slot);
    }

    @Override
    public void close() throws IOException {
        closed = true;
        end = 0;
        cursor.close();
    }
}
