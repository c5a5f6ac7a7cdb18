<?xml version='1.0' encoding='UTF-8'?>
<dcc:digitalCalibrationCertificate xmlns:dcc="https://ptb.de/dcc" xmlns:si="https://ptb.de/si" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:schemaLocation="https://ptb.de/dcc https://ptb.de/dcc/v3.3.0/dcc.xsd" schemaVersion="3.3.0">
  <dcc:administrativeData>
    <dcc:dccSoftware>
      <dcc:software>
        <dcc:name>
          <dcc:content>SPRTcal</dcc:content>
        </dcc:name>
        <dcc:release>1.1.0</dcc:release>
      </dcc:software>
    </dcc:dccSoftware>
    <dcc:coreData>
      <dcc:countryCodeISO3166_1>ES</dcc:countryCodeISO3166_1>
      <dcc:usedLangCodeISO639_1>en</dcc:usedLangCodeISO639_1>
      <dcc:mandatoryLangCodeISO639_1>en</dcc:mandatoryLangCodeISO639_1>
      <dcc:uniqueIdentifier>T/003</dcc:uniqueIdentifier>
      <dcc:receiptDate>2026-03-02</dcc:receiptDate>
      <dcc:beginPerformanceDate>2026-03-03</dcc:beginPerformanceDate>
      <dcc:endPerformanceDate>2026-03-09</dcc:endPerformanceDate>
      <dcc:performanceLocation>laboratory</dcc:performanceLocation>
      <dcc:issueDate>2026-12-24</dcc:issueDate>
    </dcc:coreData>
    <dcc:items>
      <dcc:item>
        <dcc:name>
          <dcc:content lang="en">Platinum resistance thermometer</dcc:content>
        </dcc:name>
        <dcc:manufacturer>
          <dcc:name>
            <dcc:content>Example Instruments</dcc:content>
          </dcc:name>
        </dcc:manufacturer>
        <dcc:model>Pt100</dcc:model>
        <dcc:identifications>
          <dcc:identification>
            <dcc:issuer>manufacturer</dcc:issuer>
            <dcc:value>TH-005</dcc:value>
            <dcc:name>
              <dcc:content lang="en">Serial number or code</dcc:content>
            </dcc:name>
          </dcc:identification>
        </dcc:identifications>
      </dcc:item>
    </dcc:items>
    <dcc:calibrationLaboratory>
      <dcc:contact>
        <dcc:name>
          <dcc:content>Made-up Calibration Ltd</dcc:content>
        </dcc:name>
        <dcc:location>
          <dcc:further>
            <dcc:content>2 Made-up Road, Example City</dcc:content>
          </dcc:further>
        </dcc:location>
      </dcc:contact>
    </dcc:calibrationLaboratory>
    <dcc:respPersons>
      <dcc:respPerson>
        <dcc:person>
          <dcc:name>
            <dcc:content>Test technician</dcc:content>
          </dcc:name>
        </dcc:person>
        <dcc:role>Measured by</dcc:role>
        <dcc:mainSigner>false</dcc:mainSigner>
      </dcc:respPerson>
      <dcc:respPerson>
        <dcc:person>
          <dcc:name>
            <dcc:content>Test signer</dcc:content>
          </dcc:name>
        </dcc:person>
        <dcc:role>Authorised by</dcc:role>
        <dcc:mainSigner>true</dcc:mainSigner>
      </dcc:respPerson>
    </dcc:respPersons>
    <dcc:customer>
      <dcc:name>
        <dcc:content>Example Customer S.A.</dcc:content>
      </dcc:name>
      <dcc:location>
        <dcc:further>
          <dcc:content>1 Example Street, Example City</dcc:content>
        </dcc:further>
      </dcc:location>
    </dcc:customer>
    <dcc:statements>
      <dcc:statement>
        <dcc:declaration>
          <dcc:content lang="en">The results relate only to the item identified here, at the time and in the conditions of the measurements.</dcc:content>
        </dcc:declaration>
      </dcc:statement>
      <dcc:statement>
        <dcc:declaration>
          <dcc:content lang="en">This certificate may not be reproduced except in full without the laboratory's written approval.</dcc:content>
        </dcc:declaration>
      </dcc:statement>
      <dcc:statement refType="basic_validityRange">
        <dcc:name>
          <dcc:content lang="en">Calibrated range</dcc:content>
        </dcc:name>
        <dcc:data>
          <dcc:quantity refType="basic_validityRangeMin">
            <dcc:name>
              <dcc:content lang="en">Lower end</dcc:content>
            </dcc:name>
            <si:hybrid>
              <si:real>
                <si:value>353.256</si:value>
                <si:unit>\kelvin</si:unit>
              </si:real>
              <si:real>
                <si:value>80.106</si:value>
                <si:unit>\degreecelsius</si:unit>
              </si:real>
            </si:hybrid>
          </dcc:quantity>
          <dcc:quantity refType="basic_validityRangeMax">
            <dcc:name>
              <dcc:content lang="en">Upper end</dcc:content>
            </dcc:name>
            <si:hybrid>
              <si:real>
                <si:value>473.985</si:value>
                <si:unit>\kelvin</si:unit>
              </si:real>
              <si:real>
                <si:value>200.835</si:value>
                <si:unit>\degreecelsius</si:unit>
              </si:real>
            </si:hybrid>
          </dcc:quantity>
        </dcc:data>
      </dcc:statement>
      <dcc:statement refType="sprtcal_traceability">
        <dcc:declaration>
          <dcc:content lang="en">Temperatures are stated on the International Temperature Scale of 1990 (ITS-90). The results are traceable to the International System of Units (SI) through the standards listed in this certificate.</dcc:content>
        </dcc:declaration>
      </dcc:statement>
      <dcc:statement>
        <dcc:name>
          <dcc:content lang="en">Condition on receipt</dcc:content>
        </dcc:name>
        <dcc:declaration>
          <dcc:content>Good</dcc:content>
        </dcc:declaration>
      </dcc:statement>
      <dcc:statement refType="sprtcal_recordChain">
        <dcc:declaration>
          <dcc:content lang="en">Check code (hash) of the laboratory's audit log at approval, entry 51:</dcc:content>
          <dcc:content>b5556a421f88dfb9758f45deb3c19ccc0b34bb0ac16f4d09e23f246e3502d190</dcc:content>
        </dcc:declaration>
      </dcc:statement>
    </dcc:statements>
  </dcc:administrativeData>
  <dcc:measurementResults>
    <dcc:measurementResult>
      <dcc:name>
        <dcc:content lang="en">Results</dcc:content>
      </dcc:name>
      <dcc:usedMethods>
        <dcc:usedMethod>
          <dcc:name>
            <dcc:content lang="en">Comparison in baths</dcc:content>
          </dcc:name>
          <dcc:description>
            <dcc:content lang="en">The thermometer was calibrated by comparison with the standards listed below, in a medium of controlled temperature, following procedure TH-005 of the Centro Español de Metrología.</dcc:content>
            <dcc:content lang="en">The results were calculated with SPRTcal 1.1.0, using edition 2 of its methods.</dcc:content>
          </dcc:description>
          <dcc:norm>ITS-90</dcc:norm>
          <dcc:norm>JCGM 100:2008</dcc:norm>
          <dcc:norm>CEM TH-005</dcc:norm>
        </dcc:usedMethod>
        <dcc:usedMethod refType="basic_uncertainty">
          <dcc:name>
            <dcc:content lang="en">Expanded uncertainty</dcc:content>
          </dcc:name>
          <dcc:description>
            <dcc:content lang="en">The expanded uncertainty U is the combined standard uncertainty multiplied by the coverage factor k. For a t-distribution with the effective degrees of freedom, this gives a coverage probability of 95.45 %. The uncertainty was evaluated according to JCGM 100:2008 (GUM). It does not include the thermometer's drift after the calibration, or the user's own measuring equipment.</dcc:content>
          </dcc:description>
          <dcc:norm>JCGM 100:2008</dcc:norm>
        </dcc:usedMethod>
      </dcc:usedMethods>
      <dcc:measuringEquipments>
        <dcc:measuringEquipment refType="basic_normalUsed">
          <dcc:name>
            <dcc:content lang="en">Reference thermometer</dcc:content>
          </dcc:name>
          <dcc:certificate>
            <dcc:referral>
              <dcc:content>Made-up Institute</dcc:content>
            </dcc:referral>
            <dcc:referralID>C-P1</dcc:referralID>
            <dcc:procedure>analogue</dcc:procedure>
            <dcc:value>analogue</dcc:value>
            <dcc:description>
              <dcc:content lang="en">Calibrated on 2026-01-15</dcc:content>
            </dcc:description>
          </dcc:certificate>
          <dcc:identifications>
            <dcc:identification>
              <dcc:issuer>calibrationLaboratory</dcc:issuer>
              <dcc:value>P1</dcc:value>
            </dcc:identification>
          </dcc:identifications>
        </dcc:measuringEquipment>
        <dcc:measuringEquipment refType="basic_normalUsed">
          <dcc:name>
            <dcc:content lang="en">Reference thermometer</dcc:content>
          </dcc:name>
          <dcc:certificate>
            <dcc:referral>
              <dcc:content>Made-up Institute</dcc:content>
            </dcc:referral>
            <dcc:referralID>C-P2</dcc:referralID>
            <dcc:procedure>analogue</dcc:procedure>
            <dcc:value>analogue</dcc:value>
            <dcc:description>
              <dcc:content lang="en">Calibrated on 2026-01-15</dcc:content>
            </dcc:description>
          </dcc:certificate>
          <dcc:identifications>
            <dcc:identification>
              <dcc:issuer>calibrationLaboratory</dcc:issuer>
              <dcc:value>P2</dcc:value>
            </dcc:identification>
          </dcc:identifications>
        </dcc:measuringEquipment>
        <dcc:measuringEquipment refType="basic_normalUsed">
          <dcc:name>
            <dcc:content lang="en">Bath</dcc:content>
          </dcc:name>
          <dcc:certificate>
            <dcc:referral>
              <dcc:content>Made-up Institute</dcc:content>
            </dcc:referral>
            <dcc:referralID>C-BATH-OIL</dcc:referralID>
            <dcc:procedure>analogue</dcc:procedure>
            <dcc:value>analogue</dcc:value>
            <dcc:description>
              <dcc:content lang="en">Calibrated on 2026-01-15</dcc:content>
            </dcc:description>
          </dcc:certificate>
          <dcc:identifications>
            <dcc:identification>
              <dcc:issuer>calibrationLaboratory</dcc:issuer>
              <dcc:value>BATH-OIL</dcc:value>
            </dcc:identification>
          </dcc:identifications>
        </dcc:measuringEquipment>
        <dcc:measuringEquipment refType="basic_normalUsed">
          <dcc:name>
            <dcc:content lang="en">Resistance bridge</dcc:content>
          </dcc:name>
          <dcc:certificate>
            <dcc:referral>
              <dcc:content>Made-up Institute</dcc:content>
            </dcc:referral>
            <dcc:referralID>C-BRIDGE-AC</dcc:referralID>
            <dcc:procedure>analogue</dcc:procedure>
            <dcc:value>analogue</dcc:value>
            <dcc:description>
              <dcc:content lang="en">Calibrated on 2026-01-15</dcc:content>
            </dcc:description>
          </dcc:certificate>
          <dcc:identifications>
            <dcc:identification>
              <dcc:issuer>calibrationLaboratory</dcc:issuer>
              <dcc:value>BRIDGE-AC</dcc:value>
            </dcc:identification>
          </dcc:identifications>
        </dcc:measuringEquipment>
        <dcc:measuringEquipment refType="basic_normalUsed">
          <dcc:name>
            <dcc:content lang="en">Standard resistor</dcc:content>
          </dcc:name>
          <dcc:certificate>
            <dcc:referral>
              <dcc:content>Made-up Institute</dcc:content>
            </dcc:referral>
            <dcc:referralID>C-RS-100</dcc:referralID>
            <dcc:procedure>analogue</dcc:procedure>
            <dcc:value>analogue</dcc:value>
            <dcc:description>
              <dcc:content lang="en">Calibrated on 2026-01-15</dcc:content>
            </dcc:description>
          </dcc:certificate>
          <dcc:identifications>
            <dcc:identification>
              <dcc:issuer>calibrationLaboratory</dcc:issuer>
              <dcc:value>RS-100</dcc:value>
            </dcc:identification>
          </dcc:identifications>
        </dcc:measuringEquipment>
        <dcc:measuringEquipment refType="basic_normalUsed">
          <dcc:name>
            <dcc:content lang="en">Fixed-point cell (TPW)</dcc:content>
          </dcc:name>
        </dcc:measuringEquipment>
      </dcc:measuringEquipments>
      <dcc:influenceConditions>
        <dcc:influenceCondition refType="basic_temperature">
          <dcc:name>
            <dcc:content lang="en">Ambient temperature</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="basic_temperatureMin">
              <dcc:name>
                <dcc:content lang="en">Minimum</dcc:content>
              </dcc:name>
              <si:hybrid>
                <si:real>
                  <si:value>295.75</si:value>
                  <si:unit>\kelvin</si:unit>
                </si:real>
                <si:real>
                  <si:value>22.6</si:value>
                  <si:unit>\degreecelsius</si:unit>
                </si:real>
              </si:hybrid>
            </dcc:quantity>
            <dcc:quantity refType="basic_temperatureMax">
              <dcc:name>
                <dcc:content lang="en">Maximum</dcc:content>
              </dcc:name>
              <si:hybrid>
                <si:real>
                  <si:value>296.55</si:value>
                  <si:unit>\kelvin</si:unit>
                </si:real>
                <si:real>
                  <si:value>23.4</si:value>
                  <si:unit>\degreecelsius</si:unit>
                </si:real>
              </si:hybrid>
            </dcc:quantity>
          </dcc:data>
        </dcc:influenceCondition>
        <dcc:influenceCondition refType="basic_humidityRelative">
          <dcc:name>
            <dcc:content lang="en">Relative humidity</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="basic_humidityRelativeMin">
              <dcc:name>
                <dcc:content lang="en">Minimum</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>0.41</si:value>
                <si:unit>\one</si:unit>
              </si:real>
            </dcc:quantity>
            <dcc:quantity refType="basic_humidityRelativeMax">
              <dcc:name>
                <dcc:content lang="en">Maximum</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>0.52</si:value>
                <si:unit>\one</si:unit>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:influenceCondition>
        <dcc:influenceCondition refType="sprtcal_current">
          <dcc:name>
            <dcc:content lang="en">Measuring current</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="sprtcal_current">
              <dcc:name>
                <dcc:content lang="en">Measuring current</dcc:content>
              </dcc:name>
              <si:realListXMLList>
                <si:valueXMLList>1</si:valueXMLList>
                <si:unitXMLList>\milli\ampere</si:unitXMLList>
              </si:realListXMLList>
            </dcc:quantity>
          </dcc:data>
        </dcc:influenceCondition>
        <dcc:influenceCondition refType="sprtcal_immersionDepth">
          <dcc:name>
            <dcc:content lang="en">Immersion depth</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="sprtcal_immersionDepth">
              <dcc:name>
                <dcc:content lang="en">Immersion depth</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>200</si:value>
                <si:unit>\milli\metre</si:unit>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:influenceCondition>
      </dcc:influenceConditions>
      <dcc:results>
        <dcc:result refType="sprtcal_points">
          <dcc:name>
            <dcc:content lang="en">Results at the calibration points, 1 mA</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="sprtcal_current">
              <dcc:name>
                <dcc:content lang="en">Measuring current</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>1</si:value>
                <si:unit>\milli\ampere</si:unit>
              </si:real>
            </dcc:quantity>
            <dcc:list>
              <dcc:description>
                <dcc:content lang="en">R is the measured resistance. W = R/R(TPW) uses the mean of the first and the last resistance at the triple point of water (TPW), 99.998 7 Ω.</dcc:content>
                <dcc:content lang="en">The result at 0.01 °C is the mean of the first and the last measurement there.</dcc:content>
              </dcc:description>
              <dcc:quantity>
                <dcc:name>
                  <dcc:content lang="en">Point</dcc:content>
                </dcc:name>
                <dcc:charsXMLList>TPW 80 110 140 170 200</dcc:charsXMLList>
              </dcc:quantity>
              <dcc:quantity refType="basic_referenceValue">
                <dcc:name>
                  <dcc:content lang="en">Temperature on the ITS-90</dcc:content>
                </dcc:name>
                <si:hybrid>
                  <si:realListXMLList>
                    <si:valueXMLList>273.16 353.256 382.833 414.102 443.560 473.985</si:valueXMLList>
                    <si:unitXMLList>\kelvin</si:unitXMLList>
                  </si:realListXMLList>
                  <si:realListXMLList>
                    <si:valueXMLList>0.01 80.106 109.683 140.952 170.410 200.835</si:valueXMLList>
                    <si:unitXMLList>\degreecelsius</si:unitXMLList>
                  </si:realListXMLList>
                </si:hybrid>
                <dcc:measurementMetaData>
                  <dcc:metaData refType="basic_calibrationValue">
                    <dcc:name>
                      <dcc:content lang="en">Set point</dcc:content>
                    </dcc:name>
                    <dcc:data>
                      <dcc:quantity>
                        <dcc:name>
                          <dcc:content lang="en">Set point</dcc:content>
                        </dcc:name>
                        <si:hybrid>
                          <si:realListXMLList>
                            <si:valueXMLList>273.16 353.15 383.15 413.15 443.15 473.15</si:valueXMLList>
                            <si:unitXMLList>\kelvin</si:unitXMLList>
                          </si:realListXMLList>
                          <si:realListXMLList>
                            <si:valueXMLList>0.01 80 110 140 170 200</si:valueXMLList>
                            <si:unitXMLList>\degreecelsius</si:unitXMLList>
                          </si:realListXMLList>
                        </si:hybrid>
                      </dcc:quantity>
                    </dcc:data>
                  </dcc:metaData>
                </dcc:measurementMetaData>
              </dcc:quantity>
              <dcc:quantity refType="basic_measuredValue">
                <dcc:name>
                  <dcc:content lang="en">Resistance</dcc:content>
                </dcc:name>
                <si:realListXMLList>
                  <si:valueXMLList>99.9987 131.539 142.994 154.990 166.188 177.643</si:valueXMLList>
                  <si:unitXMLList>\ohm</si:unitXMLList>
                  <si:measurementUncertaintyUnivariateXMLList>
                    <si:expandedMUXMLList>
                      <si:valueExpandedMUXMLList>0.0075 0.014 0.013 0.013 0.013 0.013</si:valueExpandedMUXMLList>
                      <si:coverageFactorXMLList>2.28 2.01 2.01 2.01 2.01 2.01</si:coverageFactorXMLList>
                      <si:coverageProbabilityXMLList>0.9545</si:coverageProbabilityXMLList>
                    </si:expandedMUXMLList>
                  </si:measurementUncertaintyUnivariateXMLList>
                </si:realListXMLList>
              </dcc:quantity>
              <dcc:quantity refType="sprtcal_resistanceRatio">
                <dcc:name>
                  <dcc:content>W</dcc:content>
                </dcc:name>
                <si:realListXMLList>
                  <si:valueXMLList>1 1.31541 1.42995 1.54992 1.66190 1.77645</si:valueXMLList>
                  <si:unitXMLList>\one</si:unitXMLList>
                  <si:measurementUncertaintyUnivariateXMLList>
                    <si:expandedMUXMLList>
                      <si:valueExpandedMUXMLList>0 0.00014 0.00013 0.00013 0.00013 0.00013</si:valueExpandedMUXMLList>
                      <si:coverageFactorXMLList>2.28 2.01 2.01 2.01 2.01 2.01</si:coverageFactorXMLList>
                      <si:coverageProbabilityXMLList>0.9545</si:coverageProbabilityXMLList>
                    </si:expandedMUXMLList>
                  </si:measurementUncertaintyUnivariateXMLList>
                </si:realListXMLList>
              </dcc:quantity>
              <dcc:quantity refType="sprtcal_expandedUncertainty">
                <dcc:name>
                  <dcc:content lang="en">Expanded uncertainty</dcc:content>
                </dcc:name>
                <si:realListXMLList>
                  <si:valueXMLList>19 35 35 35 35 35</si:valueXMLList>
                  <si:unitXMLList>\milli\kelvin</si:unitXMLList>
                </si:realListXMLList>
              </dcc:quantity>
            </dcc:list>
          </dcc:data>
        </dcc:result>
        <dcc:result refType="sprtcal_waterTriplePoint">
          <dcc:name>
            <dcc:content lang="en">Resistance at the triple point of water before, during and after the calibration, 1 mA</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="sprtcal_current">
              <dcc:name>
                <dcc:content lang="en">Measuring current</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>1</si:value>
                <si:unit>\milli\ampere</si:unit>
              </si:real>
            </dcc:quantity>
            <dcc:quantity refType="sprtcal_resistanceAtWaterTriplePoint">
              <dcc:name>
                <dcc:content lang="en">R(TPW)</dcc:content>
              </dcc:name>
              <si:realListXMLList>
                <si:valueXMLList>99.9982 99.9992</si:valueXMLList>
                <si:unitXMLList>\ohm</si:unitXMLList>
                <si:measurementUncertaintyUnivariateXMLList>
                  <si:expandedMUXMLList>
                    <si:valueExpandedMUXMLList>0.0075 0.0075</si:valueExpandedMUXMLList>
                    <si:coverageFactorXMLList>2.28 2.28</si:coverageFactorXMLList>
                    <si:coverageProbabilityXMLList>0.9545</si:coverageProbabilityXMLList>
                  </si:expandedMUXMLList>
                </si:measurementUncertaintyUnivariateXMLList>
              </si:realListXMLList>
            </dcc:quantity>
          </dcc:data>
        </dcc:result>
        <dcc:result refType="sprtcal_curve">
          <dcc:name>
            <dcc:content lang="en">Subrange TPW – Zn, from 80.106 °C to 200.835 °C, 1 mA</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="sprtcal_current">
              <dcc:name>
                <dcc:content lang="en">Measuring current</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>1</si:value>
                <si:unit>\milli\ampere</si:unit>
              </si:real>
            </dcc:quantity>
            <dcc:formula>
              <dcc:latex>W - W_\mathrm{r} = a(W - 1) + b(W - 1)^2</dcc:latex>
            </dcc:formula>
            <dcc:text>
              <dcc:content lang="en">W = R/R(TPW) is the thermometer's own resistance ratio, and Wr is the reference function of the ITS-90 at the same temperature. Each set of coefficients is valid only in its own range and at its own current. For the best results, measure R(TPW) with your own equipment and use that value.</dcc:content>
            </dcc:text>
            <dcc:quantity refType="basic_validityRangeMin">
              <dcc:name>
                <dcc:content lang="en">Lower end</dcc:content>
              </dcc:name>
              <si:hybrid>
                <si:real>
                  <si:value>353.256</si:value>
                  <si:unit>\kelvin</si:unit>
                </si:real>
                <si:real>
                  <si:value>80.106</si:value>
                  <si:unit>\degreecelsius</si:unit>
                </si:real>
              </si:hybrid>
            </dcc:quantity>
            <dcc:quantity refType="basic_validityRangeMax">
              <dcc:name>
                <dcc:content lang="en">Upper end</dcc:content>
              </dcc:name>
              <si:hybrid>
                <si:real>
                  <si:value>473.985</si:value>
                  <si:unit>\kelvin</si:unit>
                </si:real>
                <si:real>
                  <si:value>200.835</si:value>
                  <si:unit>\degreecelsius</si:unit>
                </si:real>
              </si:hybrid>
            </dcc:quantity>
            <dcc:list refType="sprtcal_coefficients">
              <dcc:name>
                <dcc:content>tpw-zn</dcc:content>
              </dcc:name>
              <dcc:quantity refType="sprtcal_resistanceAtWaterTriplePoint">
                <dcc:name>
                  <dcc:content lang="en">R(TPW)</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>RTPW</si:label>
                  <si:value>99.999200</si:value>
                  <si:unit>\ohm</si:unit>
                </si:real>
              </dcc:quantity>
              <dcc:quantity refType="sprtcal_coefficient">
                <dcc:name>
                  <dcc:content>a</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>a8</si:label>
                  <si:value>-0.0005990305</si:value>
                  <si:unit>\one</si:unit>
                </si:real>
              </dcc:quantity>
              <dcc:quantity refType="sprtcal_coefficient">
                <dcc:name>
                  <dcc:content>b</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>b8</si:label>
                  <si:value>0.0002141808</si:value>
                  <si:unit>\one</si:unit>
                </si:real>
              </dcc:quantity>
            </dcc:list>
            <dcc:quantity refType="sprtcal_largestExpandedUncertainty">
              <dcc:name>
                <dcc:content lang="en">Largest uncertainty</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>38</si:value>
                <si:unit>\milli\kelvin</si:unit>
              </si:real>
            </dcc:quantity>
            <dcc:quantity refType="sprtcal_coverageFactor">
              <dcc:name>
                <dcc:content>k</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>2.01</si:value>
                <si:unit>\one</si:unit>
              </si:real>
            </dcc:quantity>
            <dcc:list refType="sprtcal_residuals">
              <dcc:name>
                <dcc:content lang="en">Residuals of the fit</dcc:content>
              </dcc:name>
              <dcc:quantity refType="basic_referenceValue">
                <dcc:name>
                  <dcc:content lang="en">Temperature on the ITS-90</dcc:content>
                </dcc:name>
                <si:hybrid>
                  <si:realListXMLList>
                    <si:valueXMLList>353.256 382.833 414.102 443.560 473.985</si:valueXMLList>
                    <si:unitXMLList>\kelvin</si:unitXMLList>
                  </si:realListXMLList>
                  <si:realListXMLList>
                    <si:valueXMLList>80.106 109.683 140.952 170.410 200.835</si:valueXMLList>
                    <si:unitXMLList>\degreecelsius</si:unitXMLList>
                  </si:realListXMLList>
                </si:hybrid>
              </dcc:quantity>
              <dcc:quantity refType="sprtcal_residual">
                <dcc:name>
                  <dcc:content lang="en">Residual</dcc:content>
                </dcc:name>
                <si:realListXMLList>
                  <si:valueXMLList>-2.2 -0.3 0.6 3.9 -2.7</si:valueXMLList>
                  <si:unitXMLList>\milli\kelvin</si:unitXMLList>
                </si:realListXMLList>
              </dcc:quantity>
              <dcc:quantity>
                <dcc:name>
                  <dcc:content lang="en">Use</dcc:content>
                </dcc:name>
                <dcc:charsXMLList>fitted fitted fitted fitted fitted</dcc:charsXMLList>
              </dcc:quantity>
            </dcc:list>
          </dcc:data>
        </dcc:result>
        <dcc:result refType="sprtcal_hysteresis">
          <dcc:name>
            <dcc:content lang="en">Hysteresis</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity>
              <dcc:name>
                <dcc:content lang="en">Standard uncertainty</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>8.00</si:value>
                <si:unit>\milli\kelvin</si:unit>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:result>
      </dcc:results>
    </dcc:measurementResult>
  </dcc:measurementResults>
</dcc:digitalCalibrationCertificate>
