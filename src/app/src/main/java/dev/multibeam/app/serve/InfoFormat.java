package dev.multibeam.app.serve;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.geotools.api.feature.simple.SimpleFeature;

/** The formats of GetFeatureInfo. */
enum InfoFormat {
    TEXT("text/plain"),
    HTML("text/html"),
    JSON("application/json"),
    GML("application/vnd.ogc.gml");

    private final String mediaType;

    InfoFormat(String mediaType) {
        this.mediaType = mediaType;
    }

    static List<String> mediaTypes() {
        return Arrays.stream(values()).map(format -> format.mediaType).toList();
    }

    static InfoFormat of(String mediaType) {
        String name = GeoJson.isNamedBy(mediaType)
                ? JSON.mediaType
                : mediaType.equals("text/xml") ? GML.mediaType : mediaType;
        return Arrays.stream(values())
                .filter(format -> format.mediaType.equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        "InvalidFormat", "info_format", Refusal.quote(mediaType) + " is not one of " + mediaTypes()));
    }

    /** @param crs that of the features' geometries */
    void send(List<SimpleFeature> features, Crs crs, Exchange exchange) throws IOException {
        switch (this) {
            case TEXT ->
                exchange.text(
                        200,
                        features.isEmpty()
                                ? "no features"
                                : join(features, "%s\n", "  %s = %s\n", "", UnaryOperator.identity()));
            case HTML ->
                exchange.begin("text/html; charset=UTF-8")
                        .write(
                                ("<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"UTF-8\"><title>Features</title></head><body>\n"
                                                + join(
                                                        features,
                                                        "<table><caption>%s</caption>\n",
                                                        "<tr><th>%s</th><td>%s</td></tr>\n",
                                                        "</table>\n",
                                                        Xml::escape)
                                                + "</body></html>\n")
                                        .getBytes(StandardCharsets.UTF_8));
            case JSON -> new GeoJson(crs).send(new Page(features, features.size(), "", ""), exchange);
            case GML -> {
                Xml xml = new Xml(exchange.begin(mediaType), "");
                new Gml(xml, WfsVersion.V1, new CrsName(crs, false))
                        .write(new Page(features, features.size(), "", ""), features.size(), "");
            }
        }
    }

    private static String join(
            List<SimpleFeature> features, String head, String row, String foot, UnaryOperator<String> escape) {
        StringBuilder text = new StringBuilder();
        for (SimpleFeature feature : features) {
            text.append(head.formatted(escape.apply(feature.getID())));
            Features.attributes(feature)
                    .forEach((name, value) ->
                            text.append(row.formatted(name, value == null ? "" : escape.apply(Features.text(value)))));
            text.append(foot);
        }
        return text.toString();
    }
}
