package dev.multibeam.plugin;

import org.geotools.api.feature.Feature;
import org.geotools.api.filter.identity.FeatureId;
import org.jspecify.annotations.Nullable;

/** A feature's id whose text is put together only if it is asked for, which it mostly is not. Immutable. */
final class LazyFeatureId implements FeatureId {
    private final String prefix;
    private final int number;

    LazyFeatureId(String prefix, int number) {
        this.prefix = prefix;
        this.number = number;
    }

    @Override
    public String getID() {
        return prefix + number;
    }

    @Override
    public boolean matches(Object object) {
        return object instanceof Feature feature && equalsFID(feature.getIdentifier());
    }

    @Override
    public boolean equalsExact(@Nullable FeatureId other) {
        return other != null
                && equalsFID(other)
                && getID().equals(other.getRid())
                && other.getPreviousRid() == null
                && other.getFeatureVersion() == null;
    }

    @Override
    public boolean equalsFID(@Nullable FeatureId other) {
        return other != null && getID().equals(other.getID());
    }

    @Override
    public String getRid() {
        return getID();
    }

    @Override
    public @Nullable String getPreviousRid() {
        return null;
    }

    @Override
    public @Nullable String getFeatureVersion() {
        return null;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof FeatureId id && equalsFID(id);
    }

    @Override
    public int hashCode() {
        return getID().hashCode();
    }

    @Override
    public String toString() {
        return getID();
    }
}
