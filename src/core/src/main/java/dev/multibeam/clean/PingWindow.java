package dev.multibeam.clean;

import dev.multibeam.format.BadRecordException;
import dev.multibeam.georef.Placer;
import dev.multibeam.georef.Swath;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Places pings together with their neighbours, and rejects their outliers. A ping's verdict depends on nothing but the
 * few pings around it in its file, so rows can be asked for in any order. In rising order each is placed once. Belongs
 * to one thread.
 */
final class PingWindow {
    /** How many rows before and after a ping its neighbours are looked for. */
    static final int REACH = 15;

    /** Few pings are held for each head, so that they stay in the processor's cache. */
    private static final int PER_HEAD = Neighbours.MOST + 2;

    private final Placer placer;
    private final int[] heads;
    private final List<Entry> entries = new ArrayList<>();
    private final SpikeFilter filter = new SpikeFilter();
    private final List<PingProfile> neighbours = new ArrayList<>();

    private static final class Entry {
        final Swath swath = new Swath();
        final PingProfile profile = new PingProfile();
        int row;

        /** The row has been read, and {@link #placed} says with what result. */
        boolean loaded;

        boolean placed;

        /** It has been handed out, and so may have been changed. */
        boolean used;
    }

    /** @param heads for each row of the placer's ping table */
    PingWindow(Placer placer, int[] heads) {
        this.placer = placer;
        this.heads = heads;
    }

    /** Where {@link #place} puts a row's ping. It stays there until the next call. */
    Swath swath(int row) {
        neighbours.clear();
        return entry(row, row).swath;
    }

    /** As {@link Placer#place}. */
    boolean place(int row) throws IOException {
        neighbours.clear();
        Entry entry = entry(row, row);
        if (!entry.loaded || entry.used) {
            load(entry);
        }
        entry.used = true;
        if (entry.placed) {
            findNeighbours(row);
            filter.reject(entry.swath, entry.profile, neighbours);
        }
        return entry.placed;
    }

    /** A row's entry. If it has none, it gets a new one or that furthest from the row being cleaned and not in use for it. */
    private Entry entry(int row, int cleaned) {
        int ofHead = 0;
        for (Entry entry : entries) {
            if (entry.row == row) {
                return entry;
            }
            ofHead += heads[entry.row] == heads[row] ? 1 : 0;
        }
        Entry free = null;
        for (Entry entry : entries) {
            int distance = Math.abs(entry.row - cleaned);
            boolean spare = distance > REACH || (ofHead >= PER_HEAD && heads[entry.row] == heads[row]);
            if (spare
                    && distance > (free == null ? 0 : Math.abs(free.row - cleaned))
                    && !neighbours.contains(entry.profile)) {
                free = entry;
            }
        }
        if (free == null) {
            free = new Entry();
            entries.add(free);
        }
        free.row = row;
        free.loaded = false;
        return free;
    }

    private void load(Entry entry) throws IOException {
        entry.loaded = false;
        entry.used = false;
        entry.placed = placer.place(entry.row, entry.swath);
        if (entry.placed) {
            entry.profile.copy(entry.swath, entry.row);
        }
        entry.loaded = true;
    }

    /** The nearest pings of the same head, from either side in turn, and from one side alone when the other has no more. */
    private void findNeighbours(int row) throws IOException {
        int before = row;
        int after = row;
        for (int step = 0; step < Neighbours.MOST && neighbours.size() < Neighbours.MOST; step++) {
            before = addNext(row, before, -1);
            after = neighbours.size() < Neighbours.MOST ? addNext(row, after, 1) : after;
        }
    }

    /** Adds the head's next ping in a direction if it has soundings, and returns the row at which the search stopped. */
    private int addNext(int row, int from, int direction) throws IOException {
        int other = from + direction;
        for (; other >= 0 && other < heads.length && Math.abs(other - row) <= REACH; other += direction) {
            if (heads[other] == heads[row]) {
                Entry entry = entry(other, row);
                try {
                    if (!entry.loaded) {
                        load(entry);
                    }
                    if (entry.placed && entry.profile.count > 0) {
                        neighbours.add(entry.profile);
                    }
                } catch (BadRecordException | IndexOutOfBoundsException reportedWithItsOwnRow) {
                    // It is no neighbour.
                }
                break;
            }
        }
        return other;
    }
}
