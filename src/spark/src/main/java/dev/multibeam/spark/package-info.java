/** The Spark data source "multibeam", and the job that grids an archive into a stored pyramid. */
@NullMarked
package dev.multibeam.spark;

import org.jspecify.annotations.NullMarked;
