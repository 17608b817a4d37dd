package dev.multibeam.live.sensor;

/**
 * What became of one source's bytes.
 *
 * @param good messages that gave a reading or a health fact
 * @param invalid messages that their sender marks as not valid, such as a GGA without a fix
 * @param bad messages with a wrong checksum, cut off, or with an impossible value
 * @param ignored sound messages of a kind that is not used
 * @param skippedBytes bytes that were part of no message
 */
public record SensorCounts(long good, long invalid, long bad, long ignored, long skippedBytes) {}
