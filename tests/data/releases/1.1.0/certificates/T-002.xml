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
      <dcc:uniqueIdentifier>T/002</dcc:uniqueIdentifier>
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
        <dcc:model>S-25</dcc:model>
        <dcc:identifications>
          <dcc:identification>
            <dcc:issuer>manufacturer</dcc:issuer>
            <dcc:value>8405</dcc:value>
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
                <si:value>83.8058</si:value>
                <si:unit>\kelvin</si:unit>
              </si:real>
              <si:real>
                <si:value>-189.3442</si:value>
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
                <si:value>692.677</si:value>
                <si:unit>\kelvin</si:unit>
              </si:real>
              <si:real>
                <si:value>419.527</si:value>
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
          <dcc:content lang="en">Check code (hash) of the laboratory's audit log at approval, entry 35:</dcc:content>
          <dcc:content>a5e3a37c6a881eac118e01c0da01e56ff763e5dc8585e5bddee1aec2a84140cf</dcc:content>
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
            <dcc:content lang="en">Corrections applied: Hydrostatic head (TPW, Zn, Sn, Hg, Ar); Isotopic composition (TPW); Cell certificate (TPW, Zn, Sn, Hg, Ar); Gas pressure (Sn)</dcc:content>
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
            <dcc:content lang="en">Fixed-point cell (Zn)</dcc:content>
          </dcc:name>
          <dcc:certificate>
            <dcc:referral>
              <dcc:content>Made-up Institute</dcc:content>
            </dcc:referral>
            <dcc:referralID>C-CELL-Zn</dcc:referralID>
            <dcc:procedure>analogue</dcc:procedure>
            <dcc:value>analogue</dcc:value>
            <dcc:description>
              <dcc:content lang="en">Calibrated on 2026-01-15</dcc:content>
            </dcc:description>
          </dcc:certificate>
          <dcc:identifications>
            <dcc:identification>
              <dcc:issuer>calibrationLaboratory</dcc:issuer>
              <dcc:value>CELL-Zn</dcc:value>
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
            <dcc:content lang="en">Fixed-point cell (Hg)</dcc:content>
          </dcc:name>
          <dcc:certificate>
            <dcc:referral>
              <dcc:content>Made-up Institute</dcc:content>
            </dcc:referral>
            <dcc:referralID>C-CELL-Hg</dcc:referralID>
            <dcc:procedure>analogue</dcc:procedure>
            <dcc:value>analogue</dcc:value>
            <dcc:description>
              <dcc:content lang="en">Calibrated on 2026-01-15</dcc:content>
            </dcc:description>
          </dcc:certificate>
          <dcc:identifications>
            <dcc:identification>
              <dcc:issuer>calibrationLaboratory</dcc:issuer>
              <dcc:value>CELL-Hg</dcc:value>
            </dcc:identification>
          </dcc:identifications>
        </dcc:measuringEquipment>
        <dcc:measuringEquipment refType="basic_normalUsed">
          <dcc:name>
            <dcc:content lang="en">Fixed-point cell (Ar)</dcc:content>
          </dcc:name>
          <dcc:certificate>
            <dcc:referral>
              <dcc:content>Made-up Institute</dcc:content>
            </dcc:referral>
            <dcc:referralID>C-CELL-Ar</dcc:referralID>
            <dcc:procedure>analogue</dcc:procedure>
            <dcc:value>analogue</dcc:value>
            <dcc:description>
              <dcc:content lang="en">Calibrated on 2026-01-15</dcc:content>
            </dcc:description>
          </dcc:certificate>
          <dcc:identifications>
            <dcc:identification>
              <dcc:issuer>calibrationLaboratory</dcc:issuer>
              <dcc:value>CELL-Ar</dcc:value>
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
            <dcc:referralID>C-BRIDGE-1</dcc:referralID>
            <dcc:procedure>analogue</dcc:procedure>
            <dcc:value>analogue</dcc:value>
            <dcc:description>
              <dcc:content lang="en">Calibrated on 2026-01-15</dcc:content>
            </dcc:description>
          </dcc:certificate>
          <dcc:identifications>
            <dcc:identification>
              <dcc:issuer>calibrationLaboratory</dcc:issuer>
              <dcc:value>BRIDGE-1</dcc:value>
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
                <si:valueXMLList>1 1.4142</si:valueXMLList>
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
                <dcc:charsXMLList>Ar Hg TPW Sn Zn</dcc:charsXMLList>
              </dcc:quantity>
              <dcc:quantity refType="basic_referenceValue">
                <dcc:name>
                  <dcc:content lang="en">Temperature on the ITS-90</dcc:content>
                </dcc:name>
                <si:hybrid>
                  <si:realListXMLList>
                    <si:valueXMLList>83.8058 234.3156 273.16 505.078 692.677</si:valueXMLList>
                    <si:unitXMLList>\kelvin</si:unitXMLList>
                  </si:realListXMLList>
                  <si:realListXMLList>
                    <si:valueXMLList>-189.3442 -38.8344 0.01 231.928 419.527</si:valueXMLList>
                    <si:unitXMLList>\degreecelsius</si:unitXMLList>
                  </si:realListXMLList>
                </si:hybrid>
              </dcc:quantity>
              <dcc:quantity refType="basic_measuredValue">
                <dcc:name>
                  <dcc:content lang="en">Resistance</dcc:content>
                </dcc:name>
                <si:realListXMLList>
                  <si:valueXMLList>5.45621 21.32992 25.267851 47.82407 64.90563</si:valueXMLList>
                  <si:unitXMLList>\ohm</si:unitXMLList>
                  <si:measurementUncertaintyUnivariateXMLList>
                    <si:expandedMUXMLList>
                      <si:valueExpandedMUXMLList>0.00013 0.00010 0.000045 0.00016 0.00021</si:valueExpandedMUXMLList>
                      <si:coverageFactorXMLList>2.00 2.00 2.00 2.00 2.00</si:coverageFactorXMLList>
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
                  <si:valueXMLList>0.2159347 0.8441524 1 1.8926857 2.5687058</si:valueXMLList>
                  <si:unitXMLList>\one</si:unitXMLList>
                  <si:measurementUncertaintyUnivariateXMLList>
                    <si:expandedMUXMLList>
                      <si:valueExpandedMUXMLList>0.0000053 0.0000040 0 0.0000063 0.0000085</si:valueExpandedMUXMLList>
                      <si:coverageFactorXMLList>2.00 2.00 2.00 2.00 2.00</si:coverageFactorXMLList>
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
                  <si:valueXMLList>1.2 1.0 0.45 1.7 2.4</si:valueXMLList>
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
                <dcc:charsXMLList>Ar Hg TPW Sn Zn</dcc:charsXMLList>
              </dcc:quantity>
              <dcc:quantity refType="basic_referenceValue">
                <dcc:name>
                  <dcc:content lang="en">Temperature on the ITS-90</dcc:content>
                </dcc:name>
                <si:hybrid>
                  <si:realListXMLList>
                    <si:valueXMLList>83.8058 234.3156 273.16 505.078 692.677</si:valueXMLList>
                    <si:unitXMLList>\kelvin</si:unitXMLList>
                  </si:realListXMLList>
                  <si:realListXMLList>
                    <si:valueXMLList>-189.3442 -38.8344 0.01 231.928 419.527</si:valueXMLList>
                    <si:unitXMLList>\degreecelsius</si:unitXMLList>
                  </si:realListXMLList>
                </si:hybrid>
              </dcc:quantity>
              <dcc:quantity refType="basic_measuredValue">
                <dcc:name>
                  <dcc:content lang="en">Resistance</dcc:content>
                </dcc:name>
                <si:realListXMLList>
                  <si:valueXMLList>5.45624 21.33001 25.267996 47.82418 64.90578</si:valueXMLList>
                  <si:unitXMLList>\ohm</si:unitXMLList>
                  <si:measurementUncertaintyUnivariateXMLList>
                    <si:expandedMUXMLList>
                      <si:valueExpandedMUXMLList>0.00013 0.00010 0.000045 0.00016 0.00021</si:valueExpandedMUXMLList>
                      <si:coverageFactorXMLList>2.00 2.00 2.00 2.00 2.00</si:coverageFactorXMLList>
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
                  <si:valueXMLList>0.2159347 0.8441524 1 1.8926781 2.5686992</si:valueXMLList>
                  <si:unitXMLList>\one</si:unitXMLList>
                  <si:measurementUncertaintyUnivariateXMLList>
                    <si:expandedMUXMLList>
                      <si:valueExpandedMUXMLList>0.0000053 0.0000040 0 0.0000063 0.0000085</si:valueExpandedMUXMLList>
                      <si:coverageFactorXMLList>2.00 2.00 2.00 2.00 2.00</si:coverageFactorXMLList>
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
                  <si:valueXMLList>1.2 1.0 0.45 1.7 2.4</si:valueXMLList>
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
                <si:valueXMLList>25.2678272 25.2678348 25.2678355 25.2678511 25.2678511</si:valueXMLList>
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
                <si:valueXMLList>25.2679547 25.2679585 25.2679952 25.2679583 25.2679959</si:valueXMLList>
                <si:unitXMLList>\ohm</si:unitXMLList>
              </si:realListXMLList>
            </dcc:quantity>
          </dcc:data>
        </dcc:result>
        <dcc:result refType="sprtcal_curve">
          <dcc:name>
            <dcc:content lang="en">Subrange Ar – TPW, from −189.344 2 °C to 0.01 °C, 0 mA</dcc:content>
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
              <dcc:latex>W - W_\mathrm{r} = a(W - 1) + b(W - 1) \ln W</dcc:latex>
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
                  <si:value>83.8058</si:value>
                  <si:unit>\kelvin</si:unit>
                </si:real>
                <si:real>
                  <si:value>-189.3442</si:value>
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
                  <si:value>273.16</si:value>
                  <si:unit>\kelvin</si:unit>
                </si:real>
                <si:real>
                  <si:value>0.01</si:value>
                  <si:unit>\degreecelsius</si:unit>
                </si:real>
              </si:hybrid>
            </dcc:quantity>
            <dcc:list refType="sprtcal_coefficients">
              <dcc:name>
                <dcc:content>ar-tpw</dcc:content>
              </dcc:name>
              <dcc:quantity refType="sprtcal_resistanceAtWaterTriplePoint">
                <dcc:name>
                  <dcc:content lang="en">R(TPW)</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>RTPW</si:label>
                  <si:value>25.267851</si:value>
                  <si:unit>\ohm</si:unit>
                </si:real>
              </dcc:quantity>
              <dcc:quantity refType="sprtcal_coefficient">
                <dcc:name>
                  <dcc:content>a</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>a4</si:label>
                  <si:value>-0.00006251993</si:value>
                  <si:unit>\one</si:unit>
                </si:real>
              </dcc:quantity>
              <dcc:quantity refType="sprtcal_coefficient">
                <dcc:name>
                  <dcc:content>b</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>b4</si:label>
                  <si:value>0.00002156540</si:value>
                  <si:unit>\one</si:unit>
                </si:real>
              </dcc:quantity>
            </dcc:list>
            <dcc:quantity refType="sprtcal_largestExpandedUncertainty">
              <dcc:name>
                <dcc:content lang="en">Largest uncertainty</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>2.1</si:value>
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
            <dcc:content lang="en">Subrange Ar – TPW, from −189.344 2 °C to 0.01 °C, 1 mA</dcc:content>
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
              <dcc:latex>W - W_\mathrm{r} = a(W - 1) + b(W - 1) \ln W</dcc:latex>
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
                  <si:value>83.8058</si:value>
                  <si:unit>\kelvin</si:unit>
                </si:real>
                <si:real>
                  <si:value>-189.3442</si:value>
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
                  <si:value>273.16</si:value>
                  <si:unit>\kelvin</si:unit>
                </si:real>
                <si:real>
                  <si:value>0.01</si:value>
                  <si:unit>\degreecelsius</si:unit>
                </si:real>
              </si:hybrid>
            </dcc:quantity>
            <dcc:list refType="sprtcal_coefficients">
              <dcc:name>
                <dcc:content>ar-tpw</dcc:content>
              </dcc:name>
              <dcc:quantity refType="sprtcal_resistanceAtWaterTriplePoint">
                <dcc:name>
                  <dcc:content lang="en">R(TPW)</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>RTPW</si:label>
                  <si:value>25.267996</si:value>
                  <si:unit>\ohm</si:unit>
                </si:real>
              </dcc:quantity>
              <dcc:quantity refType="sprtcal_coefficient">
                <dcc:name>
                  <dcc:content>a</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>a4</si:label>
                  <si:value>-0.00006258238</si:value>
                  <si:unit>\one</si:unit>
                </si:real>
              </dcc:quantity>
              <dcc:quantity refType="sprtcal_coefficient">
                <dcc:name>
                  <dcc:content>b</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>b4</si:label>
                  <si:value>0.00002153217</si:value>
                  <si:unit>\one</si:unit>
                </si:real>
              </dcc:quantity>
            </dcc:list>
            <dcc:quantity refType="sprtcal_largestExpandedUncertainty">
              <dcc:name>
                <dcc:content lang="en">Largest uncertainty</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>2.1</si:value>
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
            <dcc:content lang="en">Subrange TPW – Zn, from 0 °C to 419.527 °C, 0 mA</dcc:content>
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
                  <si:value>692.677</si:value>
                  <si:unit>\kelvin</si:unit>
                </si:real>
                <si:real>
                  <si:value>419.527</si:value>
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
                  <si:value>25.267851</si:value>
                  <si:unit>\ohm</si:unit>
                </si:real>
              </dcc:quantity>
              <dcc:quantity refType="sprtcal_coefficient">
                <dcc:name>
                  <dcc:content>a</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>a8</si:label>
                  <si:value>-0.0001130910</si:value>
                  <si:unit>\one</si:unit>
                </si:real>
              </dcc:quantity>
              <dcc:quantity refType="sprtcal_coefficient">
                <dcc:name>
                  <dcc:content>b</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>b8</si:label>
                  <si:value>-0.00001384778</si:value>
                  <si:unit>\one</si:unit>
                </si:real>
              </dcc:quantity>
            </dcc:list>
            <dcc:quantity refType="sprtcal_largestExpandedUncertainty">
              <dcc:name>
                <dcc:content lang="en">Largest uncertainty</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>2.4</si:value>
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
            <dcc:content lang="en">Subrange TPW – Zn, from 0 °C to 419.527 °C, 1 mA</dcc:content>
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
                  <si:value>692.677</si:value>
                  <si:unit>\kelvin</si:unit>
                </si:real>
                <si:real>
                  <si:value>419.527</si:value>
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
                  <si:value>25.267996</si:value>
                  <si:unit>\ohm</si:unit>
                </si:real>
              </dcc:quantity>
              <dcc:quantity refType="sprtcal_coefficient">
                <dcc:name>
                  <dcc:content>a</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>a8</si:label>
                  <si:value>-0.0001272697</si:value>
                  <si:unit>\one</si:unit>
                </si:real>
              </dcc:quantity>
              <dcc:quantity refType="sprtcal_coefficient">
                <dcc:name>
                  <dcc:content>b</dcc:content>
                </dcc:name>
                <si:real>
                  <si:label>b8</si:label>
                  <si:value>-0.000007500109</si:value>
                  <si:unit>\one</si:unit>
                </si:real>
              </dcc:quantity>
            </dcc:list>
            <dcc:quantity refType="sprtcal_largestExpandedUncertainty">
              <dcc:name>
                <dcc:content lang="en">Largest uncertainty</dcc:content>
              </dcc:name>
              <si:real>
                <si:value>2.4</si:value>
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
              <dcc:content lang="en">W(Hg) = 0.844 152. This meets the criterion W ≤ 0.844 235.</dcc:content>
            </dcc:text>
            <dcc:quantity refType="sprtcal_resistanceRatio">
              <dcc:name>
                <dcc:content>W</dcc:content>
              </dcc:name>
              <si:real>
                <si:label>Hg</si:label>
                <si:value>0.844152</si:value>
                <si:unit>\one</si:unit>
              </si:real>
            </dcc:quantity>
          </dcc:data>
        </dcc:result>
      </dcc:results>
    </dcc:measurementResult>
  </dcc:measurementResults>
</dcc:digitalCalibrationCertificate>
