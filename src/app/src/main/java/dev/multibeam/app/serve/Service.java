package dev.multibeam.app.serve;

import java.io.IOException;
import org.w3c.dom.Element;

/** What answers the requests of one path. */
interface Service {
    void answer(Parameters parameters, Exchange exchange) throws IOException;

    /** Reports why a request is not answered. The parameters are those that could be read. */
    void refuse(Refusal refusal, Parameters parameters, Exchange exchange) throws IOException;

    /** Adds the parameters that a posted XML request stands for. */
    default void readXml(Element request, Parameters parameters) {
        throw new Refusal("OperationNotSupported", "request", "only the WFS takes requests in XML");
    }
}
