package dev.multibeam.format.kmall;

import dev.multibeam.model.Installation;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Gives each fan the installation of its transducers, by the #IIP that came last before it, or else by the first. */
final class Installations {
    private final List<InstallationText> texts = new ArrayList<>();

    /** By the index of the text, the transmitter and the receiver. */
    private final Map<List<Integer>, Integer> indices = new LinkedHashMap<>();

    // Those of the last fan, which nearly all share.
    private long lastKey = -1;
    private int lastIndex;

    void add(ByteBuffer datagram) {
        texts.add(new InstallationText(datagram));
    }

    Optional<InstallationText> first() {
        return texts.stream().findFirst();
    }

    @Nullable
    InstallationText latest() {
        return texts.isEmpty() ? null : texts.get(texts.size() - 1);
    }

    /** The index into {@link #list} for an #MRZ or #MWC. */
    int indexOf(ByteBuffer fan) {
        int text = Math.max(0, texts.size() - 1);
        int transmitter = Datagrams.transmitter(fan);
        int head = Datagrams.head(fan);
        long packed = (long) text << 32 | transmitter << 16 | head;
        if (packed != lastKey) {
            lastKey = packed;
            lastIndex = indices.computeIfAbsent(List.of(text, transmitter, head), any -> indices.size());
        }
        return lastIndex;
    }

    List<Installation> list() {
        List<Installation> installations = new ArrayList<>();
        for (List<Integer> key : indices.isEmpty() ? Set.of(List.of(0, 1, 1)) : indices.keySet()) {
            installations.add(
                    texts.isEmpty()
                            ? Installation.UNKNOWN.withUnknown(
                                    Installation.Part.LEVER_ARMS,
                                    Installation.Part.MOUNTING,
                                    Installation.Part.WATERLINE)
                            : texts.get(key.get(0)).installation(key.get(1), key.get(2)));
        }
        return installations;
    }
}
