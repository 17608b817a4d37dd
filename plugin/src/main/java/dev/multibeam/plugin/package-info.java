/** The GeoTools adapters: a data store and a coverage reader over a survey. */
@NullMarked
package dev.multibeam.plugin;

import org.jspecify.annotations.NullMarked;
