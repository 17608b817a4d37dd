<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>deviation</Name>
    <UserStyle>
      <Name>deviation</Name>
      <Title>Deviation</Title>
      <Abstract>Standard deviation of the depths in a cell.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <RasterSymbolizer>
            <ColorMap>
              <ColorMapEntry color="#FBEFB4" quantity="0" label="0 m"/>
              <ColorMapEntry color="#F9C877" quantity="0.05" label="0.05 m"/>
              <ColorMapEntry color="#F39B56" quantity="0.1" label="0.1 m"/>
              <ColorMapEntry color="#E26B50" quantity="0.25" label="0.25 m"/>
              <ColorMapEntry color="#BE425E" quantity="0.5" label="0.5 m"/>
              <ColorMapEntry color="#8C2A6B" quantity="2" label="2 m"/>
              <ColorMapEntry color="#531D5F" quantity="10" label="10 m"/>
            </ColorMap>
          </RasterSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
