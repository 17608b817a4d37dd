<?xml version="1.0" encoding="UTF-8"?>
<StyledLayerDescriptor version="1.0.0" xmlns="http://www.opengis.net/sld" xmlns:ogc="http://www.opengis.net/ogc">
  <NamedLayer>
    <Name>soundings</Name>
    <UserStyle>
      <Name>soundings</Name>
      <Title>Soundings by depth</Title>
      <Abstract>Coloured by depth from env shallow to env deep, in metres.</Abstract>
      <FeatureTypeStyle>
        <Rule>
          <Title>Sounding</Title>
          <PointSymbolizer>
            <Graphic>
              <Mark>
                <WellKnownName>square</WellKnownName>
                <Fill>
                  <CssParameter name="fill">
                    <ogc:Function name="Interpolate">
                      <ogc:Div>
                        <ogc:Sub>
                          <ogc:PropertyName>depth</ogc:PropertyName>
                          <ogc:Function name="env"><ogc:Literal>shallow</ogc:Literal><ogc:Literal>0</ogc:Literal></ogc:Function>
                        </ogc:Sub>
                        <ogc:Sub>
                          <ogc:Function name="env"><ogc:Literal>deep</ogc:Literal><ogc:Literal>100</ogc:Literal></ogc:Function>
                          <ogc:Function name="env"><ogc:Literal>shallow</ogc:Literal><ogc:Literal>0</ogc:Literal></ogc:Function>
                        </ogc:Sub>
                      </ogc:Div>
                      <ogc:Literal>0.000</ogc:Literal><ogc:Literal>#F3E696</ogc:Literal>
                      <ogc:Literal>0.143</ogc:Literal><ogc:Literal>#BBDA7E</ogc:Literal>
                      <ogc:Literal>0.286</ogc:Literal><ogc:Literal>#74C88C</ogc:Literal>
                      <ogc:Literal>0.429</ogc:Literal><ogc:Literal>#35B0A2</ogc:Literal>
                      <ogc:Literal>0.571</ogc:Literal><ogc:Literal>#1F92B0</ogc:Literal>
                      <ogc:Literal>0.714</ogc:Literal><ogc:Literal>#246FB0</ogc:Literal>
                      <ogc:Literal>0.857</ogc:Literal><ogc:Literal>#2F4B9B</ogc:Literal>
                      <ogc:Literal>1.000</ogc:Literal><ogc:Literal>#322A73</ogc:Literal>
                      <ogc:Literal>color</ogc:Literal>
                    </ogc:Function>
                  </CssParameter>
                </Fill>
              </Mark>
              <Size>3</Size>
            </Graphic>
          </PointSymbolizer>
        </Rule>
      </FeatureTypeStyle>
    </UserStyle>
  </NamedLayer>
</StyledLayerDescriptor>
