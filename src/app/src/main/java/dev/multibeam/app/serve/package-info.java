/**
 * The embedded server: WMS, WFS and the map page. It reads a survey through the GeoTools API alone. Only {@link
 * dev.multibeam.app.serve.SurveyServer} and {@code HttpHandler} know of Jetty.
 */
@NullMarked
package dev.multibeam.app.serve;

import org.jspecify.annotations.NullMarked;
