<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>density</Name>
    <UserStyle>
      <Name>density</Name>
      <Title>Density</Title>
      <Abstract>Soundings in a cell. Cells grow as the map zooms out.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry color="#FBEFB4" quantity="1" label="1"/>
              <ColorMapEntry color="#F9C877" quantity="3" label="3"/>
              <ColorMapEntry color="#F39B56" quantity="10" label="10"/>
              <ColorMapEntry color="#E26B50" quantity="30" label="30"/>
              <ColorMapEntry color="#BE425E" quantity="100" label="100"/>
              <ColorMapEntry color="#8C2A6B" quantity="1000" label="1000"/>
              <ColorMapEntry color="#531D5F" quantity="10000" label="10000"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
