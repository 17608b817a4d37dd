/** A folder of sonar files as one survey: settings, the cached index of each file, and queries over them. */
@NullMarked
package dev.multibeam.survey;

import org.jspecify.annotations.NullMarked;
