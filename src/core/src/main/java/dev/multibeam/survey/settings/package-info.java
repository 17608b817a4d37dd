/** The one vocabulary of {@code multibeam.properties}, store parameters and command-line flags. */
@NullMarked
package dev.multibeam.survey.settings;

import org.jspecify.annotations.NullMarked;
