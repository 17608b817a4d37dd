package dev.multibeam.survey;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Reads a survey's files ahead of its builder, on other machines. What it leaves out, the builder does itself. */
interface Scouts {
    Scouts NONE = new Scouts() {};

    /** The outlines of listed files, by {@link ScannedFile#key}. */
    default Map<String, Outline> outlines(Listing listing) throws IOException {
        return Map.of();
    }

    /** The summaries of recordings, by {@link SurveyFile#key}. */
    default Map<String, FileSummary> summaries(List<Recording> recordings, Neighbours neighbours, Indexer.Layout layout)
            throws IOException {
        return Map.of();
    }
}
