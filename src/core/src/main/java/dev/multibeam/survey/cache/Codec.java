package dev.multibeam.survey.cache;

import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/**
 * How values of one kind are stored. Changing what a codec writes needs a new {@link DiskCache#VERSION}.
 *
 * @param kind a word in lower case, which ends the entries' file names
 * @param reader reads what the writer wrote; the bytes have been verified
 * @param weigher about how many bytes of heap a value holds
 */
public record Codec<T>(
        String kind,
        Class<T> type,
        BiConsumer<T, Encoder> writer,
        Function<Decoder, T> reader,
        ToLongFunction<T> weigher) {

    long weight(T value) {
        return weigher.applyAsLong(value);
    }
}
