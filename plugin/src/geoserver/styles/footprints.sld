<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>footprints</Name>
    <UserStyle>
      <Name>footprints</Name>
      <Title>Footprints</Title>
      <Abstract>The area that each file covers.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <Title>Footprint</Title>
          <PolygonSymbolizer>
            <Fill>
              <CssParameter name="fill">#246FB0</CssParameter>
              <CssParameter name="fill-opacity">0.2</CssParameter>
            </Fill>
            <Stroke>
              <CssParameter name="stroke">#246FB0</CssParameter>
              <CssParameter name="stroke-width">1</CssParameter>
            </Stroke>
          </PolygonSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
