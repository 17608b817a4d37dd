package dev.multibeam.plugin;

import java.awt.RenderingHints;
import java.util.Map;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.GridFormatFactorySpi;

/** Registers the "Multibeam" coverage format. */
public final class MultibeamFormatFactory implements GridFormatFactorySpi {

    /** For GeoTools' service registry. Programs use {@code GridFormatFinder}. */
    public MultibeamFormatFactory() {}

    @Override
    public AbstractGridFormat createFormat() {
        return new MultibeamFormat();
    }

    @Override
    public boolean isAvailable() {
        return true;
    }

    @Override
    public Map<RenderingHints.Key, ?> getImplementationHints() {
        return Map.of();
    }
}
