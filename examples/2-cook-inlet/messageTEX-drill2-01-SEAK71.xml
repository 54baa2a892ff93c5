<?xml version="1.0" encoding="UTF-8"?>
<!-- Invented for an exercise. No such earthquake happened. -->
<tsunamiEvent xmlns:geo="http://www.w3.org/2003/01/geo/wgs84_pos#">
  <TWCBulletin>
    <TWCEventID>drill2</TWCEventID>
    <WMOID source="PAAQ">SEAK71</WMOID>
    <WMOCenterID>PAAQ</WMOCenterID>
    <WMODateTimeGroup>180614</WMODateTimeGroup>
    <AWIPSID>EQIAKX</AWIPSID>
    <bulletinNumber>1</bulletinNumber>
    <bulletinName>Tsunami Information Statement Number 1</bulletinName>
    <bulletinIssueTime>2026-11-18T06:14:48Z</bulletinIssueTime>
    <bulletinSegments>
      <segment id="1">
        <headline>Exercise: this earthquake was too small and too deep to cause a tsunami.</headline>
        <segmentCategory>Information</segmentCategory>
      </segment>
    </bulletinSegments>
    <productData><recommendedActionsFull>No action is needed.</recommendedActionsFull></productData>
    <preliminarySeismicInformation>
      <magnitude type="Ml">4.9</magnitude>
      <originTime>2026-11-18T06:11:31Z</originTime>
      <OTimeZone>AKST</OTimeZone>
      <depth unit="kilometers">88</depth>
      <geo:lat>59.78</geo:lat>
      <geo:long>-152.9</geo:long>
      <locationName>50 miles W of Homer, Alaska</locationName>
    </preliminarySeismicInformation>
    <actions><nextActions>No more messages are planned for this exercise event.</nextActions></actions>
    <validTime unit="minutes">60</validTime>
    <tsunamiBulletinBody><![CDATA[
SEAK71 PAAQ 180614
EQIAKX

EXERCISE... TSUNAMI INFORMATION STATEMENT 1
0614 UTC 2026-11-18

Exercise: this earthquake was too small and too deep to cause a
tsunami.

No action is needed.

Magnitude 4.9, 50 miles W of Homer, Alaska.

No more messages are planned for this exercise event.

$$
]]></tsunamiBulletinBody>
    <testMessage>true</testMessage>
    <tsunamiRecorded>false</tsunamiRecorded>
  </TWCBulletin>
</tsunamiEvent>
