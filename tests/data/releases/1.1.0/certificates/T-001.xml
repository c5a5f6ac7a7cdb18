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
      <dcc:uniqueIdentifier>T/001</dcc:uniqueIdentifier>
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
            <dcc:content>Isotech</dcc:content>
          </dcc:name>
        </dcc:manufacturer>
        <dcc:model>670 SH</dcc:model>
        <dcc:identifications>
          <dcc:identification>
            <dcc:issuer>manufacturer</dcc:issuer>
            <dcc:value>165</dcc:value>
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
                <si:value>273.15</si:value>
                <si:unit>\kelvin</si:unit>
              </si:real>
              <si:real>
                <si:value>0</si:value>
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
                <si:value>505.078</si:value>
                <si:unit>\kelvin</si:unit>
              </si:real>
              <si:real>
                <si:value>231.928</si:value>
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
      <dcc:statement>
        <dcc:name>
          <dcc:content lang="en">Annealing</dcc:content>
        </dcc:name>
        <dcc:declaration>
          <dcc:content lang="en">The thermometer was not annealed.</dcc:content>
        </dcc:declaration>
      </dcc:statement>
      <dcc:statement refType="sprtcal_recordChain">
        <dcc:declaration>
          <dcc:content lang="en">Check code (hash) of the laboratory's audit log at approval, entry 17:</dcc:content>
          <dcc:content>de13d3c1eeaabe525865f13f178ea78bd1d5f8003eec371716c875c970659699</dcc:content>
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
            <dcc:content lang="en">Fixed points of the ITS-90</dcc:content>
          </dcc:name>
          <dcc:description>
            <dcc:content lang="en">The thermometer was calibrated at fixed points of the International Temperature Scale of 1990 (ITS-90). Each resistance was divided by the resistance at the triple point of water (TPW) to give the ratio W. The values at 0 mA were extrapolated to zero current, and are free of self-heating.</dcc:content>
            <dcc:content lang="en">Corrections applied: No corrections were applied.</dcc:content>
            <dcc:content lang="en">The results were calculated with SPRTcal 1.1.0, using edition 2 of its methods.</dcc:content>
          </dcc:description>
          <dcc:norm>ITS-90</dcc:norm>
          <dcc:norm>JCGM 100:2008</dcc:norm>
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
            <dcc:content lang="en">Fixed-point cell (TPW)</dcc:content>
          </dcc:name>
          <dcc:certificate>
            <dcc:referral>
              <dcc:content>Made-up Institute</dcc:content>
            </dcc:referral>
            <dcc:referralID>C-CELL-TPW</dcc:referralID>
            <dcc:procedure>analogue</dcc:procedure>
            <dcc:value>analogue</dcc:value>
            <dcc:description>
              <dcc:content lang="en">Calibrated on 2026-01-15</dcc:content>
            </dcc:description>
          </dcc:certificate>
          <dcc:identifications>
            <dcc:identification>
              <dcc:issuer>calibrationLaboratory</dcc:issuer>
              <dcc:value>CELL-TPW</dcc:value>
            </dcc:identification>
          </dcc:identifications>
        </dcc:measuringEquipment>
        <dcc:measuringEquipment refType="basic_normalUsed">
          <dcc:name>
            <dcc:content lang="en">Fixed-point cell (In)</dcc:content>
          </dcc:name>
          <dcc:certificate>
            <dcc:referral>
              <dcc:content>Made-up Institute</dcc:content>
            </dcc:referral>
            <dcc:referralID>C-CELL-In</dcc:referralID>
            <dcc:procedure>analogue</dcc:procedure>
            <dcc:value>analogue</dcc:value>
            <dcc:description>
              <dcc:content lang="en">Calibrated on 2026-01-15</dcc:content>
            </dcc:description>
          </dcc:certificate>
          <dcc:identifications>
            <dcc:identification>
              <dcc:issuer>calibrationLaboratory</dcc:issuer>
              <dcc:value>CELL-In</dcc:value>
            </dcc:identification>
          </dcc:identifications>
        </dcc:measuringEquipment>
        <dcc:measuringEquipment refType="basic_normalUsed">
          <dcc:name>
            <dcc:content lang="en">Fixed-point cell (Sn)</dcc:content>
          </dcc:name>
          <dcc:certificate>
            <dcc:referral>
              <dcc:content>Made-up Institute</dcc:content>
            </dcc:referral>
            <dcc:referralID>C-CELL-Sn</dcc:referralID>
            <dcc:procedure>analogue</dcc:procedure>
            <dcc:value>analogue</dcc:value>
            <dcc:description>
              <dcc:content lang="en">Calibrated on 2026-01-15</dcc:content>
            </dcc:description>
          </dcc:certificate>
          <dcc:identifications>
            <dcc:identification>
              <dcc:issuer>calibrationLaboratory</dcc:issuer>
              <dcc:value>CELL-Sn</dcc:value>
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
            <dcc:referralID>C-MICROK</dcc:referralID>
            <dcc:procedure>analogue</dcc:procedure>
            <dcc:value>analogue</dcc:value>
            <dcc:description>
              <dcc:content lang="en">Calibrated on 2026-01-15</dcc:content>
            </dcc:description>
          </dcc:certificate>
          <dcc:identifications>
            <dcc:identification>
              <dcc:issuer>calibrationLaboratory</dcc:issuer>
              <dcc:value>MICROK</dcc:value>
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
            <dcc:referralID>C-RS-25</dcc:referralID>
            <dcc:procedure>analogue</dcc:procedure>
            <dcc:value>analogue</dcc:value>
            <dcc:description>
              <dcc:content lang="en">Calibrated on 2026-01-15</dcc:content>
            </dcc:description>
          </dcc:certificate>
          <dcc:identifications>
            <dcc:identification>
              <dcc:issuer>calibrationLaboratory</dcc:issuer>
              <dcc:value>RS-25</dcc:value>
            </dcc:identification>
          </dcc:identifications>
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
            <dcc:content lang="en">Results at the calibration points, 0 mA</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="sprtcal_current">
              <dcc:name>
                <dcc:content lang="en">Measuring current</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>0</si:value>
                <si:unit>\milli\ampere</si:unit>
              </si:real>
            </dcc:quantity>
            <dcc:list>
              <dcc:description>
                <dcc:content lang="en">R is the measured resistance. W = R/R(TPW) uses the first R(TPW) measured after each point.</dcc:content>
              </dcc:description>
              <dcc:quantity>
                <dcc:name>
                  <dcc:content lang="en">Point</dcc:content>
                </dcc:name>
                <dcc:charsXMLList>TPW In Sn</dcc:charsXMLList>
              </dcc:quantity>
              <dcc:quantity refType="basic_referenceValue">
                <dcc:name>
                  <dcc:content lang="en">Temperature on the ITS-90</dcc:content>
                </dcc:name>
                <si:hybrid>
                  <si:realListXMLList>
                    <si:valueXMLList>273.16 429.7485 505.078</si:valueXMLList>
                    <si:unitXMLList>\kelvin</si:unitXMLList>
                  </si:realListXMLList>
                  <si:realListXMLList>
                    <si:valueXMLList>0.01 156.5985 231.928</si:valueXMLList>
                    <si:unitXMLList>\degreecelsius</si:unitXMLList>
                  </si:realListXMLList>
                </si:hybrid>
              </dcc:quantity>
              <dcc:quantity refType="basic_measuredValue">
                <dcc:name>
                  <dcc:content lang="en">Resistance</dcc:content>
                </dcc:name>
                <si:realListXMLList>
                  <si:valueXMLList>24.96516 40.18187 47.24428</si:valueXMLList>
                  <si:unitXMLList>\ohm</si:unitXMLList>
                  <si:measurementUncertaintyUnivariateXMLList>
                    <si:expandedMUXMLList>
                      <si:valueExpandedMUXMLList>0.00014 0.00027 0.00041</si:valueExpandedMUXMLList>
                      <si:coverageFactorXMLList>2.00 2.00 2.00</si:coverageFactorXMLList>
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
                  <si:valueXMLList>1 1.609518 1.892403</si:valueXMLList>
                  <si:unitXMLList>\one</si:unitXMLList>
                  <si:measurementUncertaintyUnivariateXMLList>
                    <si:expandedMUXMLList>
                      <si:valueExpandedMUXMLList>0 0.000011 0.000017</si:valueExpandedMUXMLList>
                      <si:coverageFactorXMLList>2.00 2.00 2.00</si:coverageFactorXMLList>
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
                  <si:valueXMLList>1.4 2.8 4.4</si:valueXMLList>
                  <si:unitXMLList>\milli\kelvin</si:unitXMLList>
                </si:realListXMLList>
              </dcc:quantity>
            </dcc:list>
          </dcc:data>
        </dcc:result>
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
                <dcc:content lang="en">R is the measured resistance. W = R/R(TPW) uses the first R(TPW) measured after each point.</dcc:content>
              </dcc:description>
              <dcc:quantity>
                <dcc:name>
                  <dcc:content lang="en">Point</dcc:content>
                </dcc:name>
                <dcc:charsXMLList>TPW In Sn</dcc:charsXMLList>
              </dcc:quantity>
              <dcc:quantity refType="basic_referenceValue">
                <dcc:name>
                  <dcc:content lang="en">Temperature on the ITS-90</dcc:content>
                </dcc:name>
                <si:hybrid>
                  <si:realListXMLList>
                    <si:valueXMLList>273.16 429.7485 505.078</si:valueXMLList>
                    <si:unitXMLList>\kelvin</si:unitXMLList>
                  </si:realListXMLList>
                  <si:realListXMLList>
                    <si:valueXMLList>0.01 156.5985 231.928</si:valueXMLList>
                    <si:unitXMLList>\degreecelsius</si:unitXMLList>
                  </si:realListXMLList>
                </si:hybrid>
              </dcc:quantity>
              <dcc:quantity refType="basic_measuredValue">
                <dcc:name>
                  <dcc:content lang="en">Resistance</dcc:content>
                </dcc:name>
                <si:realListXMLList>
                  <si:valueXMLList>24.96528 40.18197 47.24436</si:valueXMLList>
                  <si:unitXMLList>\ohm</si:unitXMLList>
                  <si:measurementUncertaintyUnivariateXMLList>
                    <si:expandedMUXMLList>
                      <si:valueExpandedMUXMLList>0.00014 0.00027 0.00041</si:valueExpandedMUXMLList>
                      <si:coverageFactorXMLList>2.00 2.00 2.00</si:coverageFactorXMLList>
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
                  <si:valueXMLList>1 1.609514 1.892398</si:valueXMLList>
                  <si:unitXMLList>\one</si:unitXMLList>
                  <si:measurementUncertaintyUnivariateXMLList>
                    <si:expandedMUXMLList>
                      <si:valueExpandedMUXMLList>0 0.000011 0.000017</si:valueExpandedMUXMLList>
                      <si:coverageFactorXMLList>2.00 2.00 2.00</si:coverageFactorXMLList>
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
                  <si:valueXMLList>1.4 2.8 4.4</si:valueXMLList>
                  <si:unitXMLList>\milli\kelvin</si:unitXMLList>
                </si:realListXMLList>
              </dcc:quantity>
            </dcc:list>
          </dcc:data>
        </dcc:result>
        <dcc:result refType="sprtcal_waterTriplePoint">
          <dcc:name>
            <dcc:content lang="en">Resistance at the triple point of water before, during and after the calibration, 0 mA</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="sprtcal_current">
              <dcc:name>
                <dcc:content lang="en">Measuring current</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>0</si:value>
                <si:unit>\milli\ampere</si:unit>
              </si:real>
            </dcc:quantity>
            <dcc:quantity refType="sprtcal_resistanceAtWaterTriplePoint">
              <dcc:name>
                <dcc:content lang="en">R(TPW)</dcc:content>
              </dcc:name>
              <si:realListXMLList>
                <si:valueXMLList>24.965178 24.965233 24.965156</si:valueXMLList>
                <si:unitXMLList>\ohm</si:unitXMLList>
              </si:realListXMLList>
            </dcc:quantity>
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
                <si:valueXMLList>24.965290 24.965343 24.965284</si:valueXMLList>
                <si:unitXMLList>\ohm</si:unitXMLList>
              </si:realListXMLList>
            </dcc:quantity>
          </dcc:data>
        </dcc:result>
        <dcc:result refType="sprtcal_curve">
          <dcc:name>
            <dcc:content lang="en">Subrange TPW – In, from 0 °C to 156.598 5 °C, 0 mA</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="sprtcal_current">
              <dcc:name>
                <dcc:content lang="en">Measuring current</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>0</si:value>
                <si:unit>\milli\ampere</si:unit>
              </si:real>
            </dcc:quantity>
            <dcc:formula>
              <dcc:latex>W - W_\mathrm{r} = a(W - 1)</dcc:latex>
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
                  <si:value>273.15</si:value>
                  <si:unit>\kelvin</si:unit>
                </si:real>
                <si:real>
                  <si:value>0</si:value>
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
                  <si:value>429.7485</si:value>
                  <si:unit>\kelvin</si:unit>
                </si:real>
                <si:real>
                  <si:value>156.5985</si:value>
                  <si:unit>\degreecelsius</si:unit>
                </si:real>
              </si:hybrid>
            </dcc:quantity>
            <dcc:list refType="sprtcal_coefficients">
              <dcc:name>
                <dcc:content>tpw-in</dcc:content>
              </dcc:name>
              <dcc:quantity refType="sprtcal_resistanceAtWaterTriplePoint">
                <dcc:name>
                  <dcc:content lang="en">R(TPW)</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>RTPW</si:label>
                  <si:value>24.965156</si:value>
                  <si:unit>\ohm</si:unit>
                </si:real>
              </dcc:quantity>
              <dcc:quantity refType="sprtcal_coefficient">
                <dcc:name>
                  <dcc:content>a</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>a10</si:label>
                  <si:value>-0.0004656926</si:value>
                  <si:unit>\one</si:unit>
                </si:real>
              </dcc:quantity>
            </dcc:list>
            <dcc:quantity refType="sprtcal_largestExpandedUncertainty">
              <dcc:name>
                <dcc:content lang="en">Largest uncertainty</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>2.9</si:value>
                <si:unit>\milli\kelvin</si:unit>
              </si:real>
            </dcc:quantity>
            <dcc:quantity refType="sprtcal_coverageFactor">
              <dcc:name>
                <dcc:content>k</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>2.00</si:value>
                <si:unit>\one</si:unit>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:result>
        <dcc:result refType="sprtcal_curve">
          <dcc:name>
            <dcc:content lang="en">Subrange TPW – In, from 0 °C to 156.598 5 °C, 1 mA</dcc:content>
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
              <dcc:latex>W - W_\mathrm{r} = a(W - 1)</dcc:latex>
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
                  <si:value>273.15</si:value>
                  <si:unit>\kelvin</si:unit>
                </si:real>
                <si:real>
                  <si:value>0</si:value>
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
                  <si:value>429.7485</si:value>
                  <si:unit>\kelvin</si:unit>
                </si:real>
                <si:real>
                  <si:value>156.5985</si:value>
                  <si:unit>\degreecelsius</si:unit>
                </si:real>
              </si:hybrid>
            </dcc:quantity>
            <dcc:list refType="sprtcal_coefficients">
              <dcc:name>
                <dcc:content>tpw-in</dcc:content>
              </dcc:name>
              <dcc:quantity refType="sprtcal_resistanceAtWaterTriplePoint">
                <dcc:name>
                  <dcc:content lang="en">R(TPW)</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>RTPW</si:label>
                  <si:value>24.965284</si:value>
                  <si:unit>\ohm</si:unit>
                </si:real>
              </dcc:quantity>
              <dcc:quantity refType="sprtcal_coefficient">
                <dcc:name>
                  <dcc:content>a</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>a10</si:label>
                  <si:value>-0.0004722583</si:value>
                  <si:unit>\one</si:unit>
                </si:real>
              </dcc:quantity>
            </dcc:list>
            <dcc:quantity refType="sprtcal_largestExpandedUncertainty">
              <dcc:name>
                <dcc:content lang="en">Largest uncertainty</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>2.9</si:value>
                <si:unit>\milli\kelvin</si:unit>
              </si:real>
            </dcc:quantity>
            <dcc:quantity refType="sprtcal_coverageFactor">
              <dcc:name>
                <dcc:content>k</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>2.00</si:value>
                <si:unit>\one</si:unit>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:result>
        <dcc:result refType="sprtcal_curve">
          <dcc:name>
            <dcc:content lang="en">Subrange TPW – Sn, from 0 °C to 231.928 °C, 0 mA</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:quantity refType="sprtcal_current">
              <dcc:name>
                <dcc:content lang="en">Measuring current</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>0</si:value>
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
                  <si:value>273.15</si:value>
                  <si:unit>\kelvin</si:unit>
                </si:real>
                <si:real>
                  <si:value>0</si:value>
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
                  <si:value>505.078</si:value>
                  <si:unit>\kelvin</si:unit>
                </si:real>
                <si:real>
                  <si:value>231.928</si:value>
                  <si:unit>\degreecelsius</si:unit>
                </si:real>
              </si:hybrid>
            </dcc:quantity>
            <dcc:list refType="sprtcal_coefficients">
              <dcc:name>
                <dcc:content>tpw-sn</dcc:content>
              </dcc:name>
              <dcc:quantity refType="sprtcal_resistanceAtWaterTriplePoint">
                <dcc:name>
                  <dcc:content lang="en">R(TPW)</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>RTPW</si:label>
                  <si:value>24.965156</si:value>
                  <si:unit>\ohm</si:unit>
                </si:real>
              </dcc:quantity>
              <dcc:quantity refType="sprtcal_coefficient">
                <dcc:name>
                  <dcc:content>a</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>a9</si:label>
                  <si:value>-0.0005161664</si:value>
                  <si:unit>\one</si:unit>
                </si:real>
              </dcc:quantity>
              <dcc:quantity refType="sprtcal_coefficient">
                <dcc:name>
                  <dcc:content>b</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>b9</si:label>
                  <si:value>0.00008280925</si:value>
                  <si:unit>\one</si:unit>
                </si:real>
              </dcc:quantity>
            </dcc:list>
            <dcc:quantity refType="sprtcal_largestExpandedUncertainty">
              <dcc:name>
                <dcc:content lang="en">Largest uncertainty</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>4.4</si:value>
                <si:unit>\milli\kelvin</si:unit>
              </si:real>
            </dcc:quantity>
            <dcc:quantity refType="sprtcal_coverageFactor">
              <dcc:name>
                <dcc:content>k</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>2.00</si:value>
                <si:unit>\one</si:unit>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:result>
        <dcc:result refType="sprtcal_curve">
          <dcc:name>
            <dcc:content lang="en">Subrange TPW – Sn, from 0 °C to 231.928 °C, 1 mA</dcc:content>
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
                  <si:value>273.15</si:value>
                  <si:unit>\kelvin</si:unit>
                </si:real>
                <si:real>
                  <si:value>0</si:value>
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
                  <si:value>505.078</si:value>
                  <si:unit>\kelvin</si:unit>
                </si:real>
                <si:real>
                  <si:value>231.928</si:value>
                  <si:unit>\degreecelsius</si:unit>
                </si:real>
              </si:hybrid>
            </dcc:quantity>
            <dcc:list refType="sprtcal_coefficients">
              <dcc:name>
                <dcc:content>tpw-sn</dcc:content>
              </dcc:name>
              <dcc:quantity refType="sprtcal_resistanceAtWaterTriplePoint">
                <dcc:name>
                  <dcc:content lang="en">R(TPW)</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>RTPW</si:label>
                  <si:value>24.965284</si:value>
                  <si:unit>\ohm</si:unit>
                </si:real>
              </dcc:quantity>
              <dcc:quantity refType="sprtcal_coefficient">
                <dcc:name>
                  <dcc:content>a</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>a9</si:label>
                  <si:value>-0.0005248008</si:value>
                  <si:unit>\one</si:unit>
                </si:real>
              </dcc:quantity>
              <dcc:quantity refType="sprtcal_coefficient">
                <dcc:name>
                  <dcc:content>b</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>b9</si:label>
                  <si:value>0.00008620396</si:value>
                  <si:unit>\one</si:unit>
                </si:real>
              </dcc:quantity>
            </dcc:list>
            <dcc:quantity refType="sprtcal_largestExpandedUncertainty">
              <dcc:name>
                <dcc:content lang="en">Largest uncertainty</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>4.4</si:value>
                <si:unit>\milli\kelvin</si:unit>
              </si:real>
            </dcc:quantity>
            <dcc:quantity refType="sprtcal_coverageFactor">
              <dcc:name>
                <dcc:content>k</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>2.00</si:value>
                <si:unit>\one</si:unit>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:result>
        <dcc:result refType="sprtcal_purityCriterion">
          <dcc:name>
            <dcc:content lang="en">Purity criterion of the ITS-90</dcc:content>
          </dcc:name>
          <dcc:data>
            <dcc:text>
              <dcc:content lang="en">W(Ga) = 1.118 084 (interpolated). This meets the criterion W ≥ 1.118 07.</dcc:content>
            </dcc:text>
            <dcc:quantity refType="sprtcal_resistanceRatio">
              <dcc:name>
                <dcc:content>W</dcc:content>
              </dcc:name>
              <si:real>
                <si:label>Ga</si:label>
                <si:value>1.118084</si:value>
                <si:unit>\one</si:unit>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:result>
      </dcc:results>
    </dcc:measurementResult>
  </dcc:measurementResults>
</dcc:digitalCalibrationCertificate>
