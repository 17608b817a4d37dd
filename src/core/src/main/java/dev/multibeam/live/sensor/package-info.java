/**
 * Sensors beside the sonar. {@link dev.multibeam.live.sensor.Sensors} listens to them and hands on readings in the
 * model's units and signs; {@link dev.multibeam.live.sensor.SensorParser} does so for bytes from anywhere.
 */
@NullMarked
package dev.multibeam.live.sensor;

import org.jspecify.annotations.NullMarked;
