"""The words of worksheets, as data. To add a language, add a line to each entry.

Each concept has a line in English, Spanish, Portuguese, French and German, in that order. Words are written
in lower case without accents, and a hyphen joins the words of a phrase. A word that two concepts share
belongs to the first. Compounds of two known words, such as Referenztemperatur, need no entry.
"""

CONCEPTS: dict[str, tuple[str, str, str, str, str]] = {
    # What a column holds.
    "resistance": (
        "resistance resistances res resist fres r rt rx rt90 r-t r-t90 four-wire",
        "resistencia resistencias",
        "",
        "",
        "widerstand widerstande widerstandswert",
    ),
    "ratio": (
        "ratio ratios r-rs rt-rs rx-rs r-t-rs r-t90-rs rx-rn r-rn rt-rn rx-rref r-rref",
        "razon relacion cociente",
        "razao relacao",
        "rapport",
        "verhaltnis verhaeltnis quotient",
    ),
    "w": (
        "w wt w90 wt90 w-t w-t90 reduced-resistance",
        "resistencia-reducida",
        "resistencia-reduzida",
        "resistance-reduite",
        "",
    ),
    "rtpw": (
        "rtpw rwtp rtp r001 r0-01 r273-16",
        "rpta",
        "",
        "rpte",
        "",
    ),
    "reading": (
        "reading readings read rdg value values measurement measurements meas",
        "lectura lecturas valor valores medida medidas medicion mediciones",
        "leitura leituras medicao medicoes",
        "lecture lectures valeur valeurs mesure mesures releve releves",
        "wert werte messwert messwerte messung messungen ablesung",
    ),
    "indication": (
        "ind indication indications indicated indicator display displayed",
        "indicacion indicada indicado indicador pantalla",
        "indicacao",
        "indiquee affichee affichage afficheur lue",
        "anzeige angezeigt angezeigte",
    ),
    "t90": ("t90 t-90", "", "", "", ""),
    "temperature": ("temperature temperatures temp t", "temperatura temperaturas", "", "", "temperatur"),
    "set_point": (
        "set-point set-points sp set setting target nominal",
        "consigna programada objetivo",
        "alvo ponto-de-ajuste",
        "consigne nominale",
        "soll sollwert nenn nennwert",
    ),
    "point": (
        "point points fixed-point fp calibration-point test-point",
        "punto puntos punto-fijo pf",
        "ponto pontos ponto-fixo",
        "point-fixe palier",
        "punkt punkte fixpunkt messpunkt kalibrierpunkt prufpunkt pruefpunkt",
    ),
    "cell": ("cell", "celda celula", "", "cellule", "zelle"),
    "current": (
        "current excitation i",
        "corriente intensidad excitacion",
        "corrente excitacao",
        "courant intensite",
        "strom messstrom messtrom stromstarke",
    ),
    "uncertainty": (
        "uncertainty unc uncert u u95",
        "incertidumbre",
        "incerteza",
        "incertitude",
        "unsicherheit messunsicherheit",
    ),
    "time": (
        "time date timestamp datetime elapsed",
        "tiempo fecha hora transcurrido fechahora",
        "tempo horario",
        "temps heure horodatage",
        "zeit uhrzeit datum zeitstempel",
    ),
    "data": ("data", "datos", "dados", "donnees", "daten"),  # in Portuguese, "data" is the date
    "power": ("power heater duty", "potencia calefactor", "aquecedor", "puissance", "leistung heizung"),
    "furnace": ("furnace", "horno", "forno", "four", "ofen"),
    "unit": ("unit units", "unidad unidades", "unidade", "unite", "einheit"),
    "excluded": (
        "excluded exclude rejected discarded void invalid",
        "excluida excluido descartada descartado rechazada rechazado anulada anulado",
        "rejeitada rejeitado",
        "exclu exclue rejete rejetee annule annulee",
        "ausgeschlossen verworfen ungultig",
    ),
    "stage": ("stage", "etapa", "", "etape", "stufe"),
    # Whose it is.
    "under_test": (
        "uut dut iut uuc unit-under-test device-under-test under-test under-calibration",
        # TH-005 calls it TRP; IBC is "instrumento bajo calibración".
        "ibc ebc trp bajo-calibracion bajo-prueba en-calibracion a-calibrar calibrando mensurando",
        "em-calibracao sob-teste sob-calibracao objeto",
        "a-etalonner en-etalonnage sous-test en-essai",
        "prufling pruefling kalibriergegenstand kg",
    ),
    "standard": ("standard std", "estandar tipica", "padrao", "type", ""),  # a reference, or a standard u
    "reference": (
        "reference ref true actual master",
        "referencia patron verdadera verdadero real convencional",
        "verdadeira verdadeiro",
        "etalon vraie",
        "referenz normal bezug ist istwert richtiger",
    ),
    "bath": ("bath block", "bano bloque", "banho bloco", "bain", "bad"),
    "thermometer": (
        "thermometer thermometers sensor probe sprt prt iprt rtd pt25 pt100 pt1000 instrument item",
        "termometro sonda instrumento",
        "",
        "thermometre sonde capteur",
        "fuhler fuehler",
    ),
    "channel": ("channel ch chan id", "canal", "", "voie", "kanal"),
    "serial": ("serial s-n ser-no", "serie n-s", "", "", "seriennummer serien fabriknummer"),
    "number": (
        "number num no n nr counter index record scan sample seq sequence step",
        "numero nro contador indice registro muestra paso",
        "amostra",
        "",
        "nummer lfd",
    ),
    # When it was read.
    "as_found": (
        "as-found as-received before-adjustment before-adjust before-annealing before-anneal pre-anneal",
        "como-se-recibio como-se-encontro como-recibido antes-del-ajuste antes-de-ajuste antes-del-recocido",
        "como-recebido como-encontrado antes-do-ajuste antes-do-recozimento",
        "a-reception a-la-reception tel-que-trouve tel-que-recu avant-ajustage avant-reglage avant-recuit",
        "wie-vorgefunden wie-erhalten eingangszustand anlieferzustand vor-justage vor-justierung "
        "vor-abgleich vor-temperung eingangsprufung eingangspruefung eingangsmessung",
    ),
    "as_left": (
        "as-left as-returned after-adjustment after-adjust",
        "como-se-dejo como-se-entrega como-se-entrego despues-del-ajuste despues-de-ajuste tras-el-ajuste",
        "como-deixado como-entregue apos-ajuste apos-o-ajuste depois-do-ajuste",
        "tel-que-laisse apres-ajustage apres-reglage",
        "wie-belassen ausgangszustand auslieferzustand nach-justage nach-justierung nach-abgleich",
    ),
    "annealed": (
        "annealed after-annealing after-anneal post-anneal",
        "recocido despues-del-recocido tras-el-recocido",
        "recozido apos-recozimento apos-o-recozimento",
        "recuit apres-recuit",
        "getempert nach-temperung",
    ),
    "after": ("after post following", "despues tras", "apos depois", "apres", "nach"),
    "before": ("before pre", "antes", "", "avant", "vor"),
    "sequence": (
        "initial final first second last start end repeat",
        "inicial primero primer ultimo inicio fin repeticion",
        "primeiro fim repeticao",
        "initiale finale premier dernier debut",
        "anfang anfangs ende beginn erster letzter wiederholung",
    ),
    "run": (
        "run day cycle page pass continued ascending descending up down",
        "dia ciclo pagina corrida continuacion ascendente descendente subida bajada",
        "descida",
        "jour suite montee descente",
        "tag zyklus seite durchlauf lauf messreihe steigend fallend",
    ),
    # What is computed from readings.
    "mean": (
        "mean means average averages avg ave",
        "media medias medio promedio prom",
        "",
        "moyenne moyen moy",
        "mittel mittelwert mw durchschnitt",
    ),
    "statistic": (
        "stdev stddev sd dev deviation sigma variance median max maximum minimum range spread count total "
        "totals subtotal sum sem",
        "desviacion desv desvest varianza mediana maximo minimo rango totales suma cuenta dispersion",
        "desvio desvpad dp soma contagem amplitude dispersao",
        "ecart etendue somme nombre-de",
        "abweichung abw stabw stdabw summe anzahl spannweite streuung",
    ),
    "derived": (
        "error correction delta diff difference drift change residual tolerance resolution sensitivity slope "
        "stability uniformity hysteresis self-heating calculated calc computed fit fitted theoretical "
        "expected iec dr dt dw wr t68 ipts ipts68 insulation lead leads depth immersion pressure alarm",
        "correccion diferencia deriva residuo tolerancia resolucion sensibilidad estabilidad uniformidad "
        "autocalentamiento calculada calculado teorica teorico eipt eipt68 aislamiento inmersion profundidad",
        "erro correcao diferenca resolucao sensibilidade estabilidade autoaquecimento isolamento imersao",
        "erreur derive residu sensibilite stabilite echauffement calculee calcule theorique isolement",
        "fehler korrektur korrektion differenz toleranz auflosung empfindlichkeit stabilitat eigenerwarmung "
        "berechnet isolation eintauchtiefe grundwert grundwerte tabellenwert",
    ),
    "results": (
        "results result summary coefficients",
        "resultados resultado resumen coeficientes",
        "resumo",
        "resultats resultat resume synthese",
        "ergebnis ergebnisse zusammenfassung auswertung koeffizienten",
    ),
    "note": (
        "note notes comment comments remark remarks",
        "nota notas comentario comentarios observaciones obs",
        "observacoes observacao",
        "remarque remarques commentaire commentaires observations",
        "bemerkung bemerkungen kommentar anmerkung notiz",
    ),
    # What a title block states.
    "resistor": (
        "resistor rs rn rref rstd",
        "",
        "",
        "",
        "normalwiderstand",
    ),
    "humidity": (
        "humidity rh",
        "humedad",
        "umidade humidade ur",
        "humidite hygrometrie",
        "feuchte luftfeuchte feuchtigkeit luftfeuchtigkeit",
    ),
    "ambient": ("ambient room lab amb", "ambiente ambiental sala", "", "ambiante salle", "umgebung raum"),
    "customer": ("customer client", "cliente solicitante", "", "demandeur", "kunde auftraggeber"),
    "order": ("order po job", "pedido orden", "ordem", "commande", "auftrag bestellung"),
    "maker": (
        "maker make manufacturer",
        "fabricante marca",
        "",
        "fabricant constructeur marque",
        "hersteller",
    ),
    "model": ("model", "modelo", "", "modele", "modell typ"),
    "received": (
        "received receipt",
        "recibido recepcion",
        "recebido recebimento",
        "recu reception",
        "eingang",
    ),
    "started": ("started", "iniciado", "", "", ""),
    "finished": ("finished completed", "terminado finalizacion", "termino conclusao", "termine", "abschluss"),
    "person": (
        "operator technician by signature signed",
        "operador tecnico por firma",
        "assinatura",
        "operateur technicien par visa",
        "bearbeiter prufer pruefer unterschrift",
    ),
    "equipment": (
        "bridge multimeter dmm readout certificate",
        "puente multimetro certificado",
        "ponte",
        "pont multimetre certificat",
        "brucke bruecke messbrucke kalibrierschein",
    ),
    "calibration": ("calibration cal", "calibracion", "calibracao", "etalonnage", "kalibrierung kalibrier"),
    # What says nothing by itself.
    "filler": (
        "of the at measured measuring observed its90 its-90 table name "
        "relative rel expanded this-calibration",
        "de del la el en medido eit90 eit-90 tabla nombre "
        "relativa expandida esta-calibracion calibracion-actual",
        "do da em na tabela nome esta-calibracao calibracao-atual",
        "du le les des au l d mesuree tableau nom elargie cet-etalonnage",
        "der die das bei am im von gemessen gemessener gemessene mess tabelle erweiterte diese-kalibrierung",
    ),
}

# Words that qualify a heading, whatever its concepts are.
QUALIFIERS: dict[str, tuple[str, str, str, str, str]] = {
    "corrected": (
        "corrected corr net compensated",
        "corregida corregido neta neto compensada",
        "corrigida corrigido liquida",
        "corrigee corrige nette compensee",
        "korrigiert korrigierte korrigierter korr netto",
    ),
    "correction": ("correction corr offset", "correccion", "correcao", "", "korrektur korrektion korr"),
    "raw": ("raw uncorrected", "bruta bruto crudo", "", "brut brute", "roh rohwert unkorrigiert"),
    "previous": (
        "previous prev prior old",
        "anterior previo previa",
        "",
        "precedent precedente",
        "vorher vorherige vorheriger alt",
    ),
    "standard_thermometer": ("sprt", "trpp", "", "", ""),
    "anneal": ("anneal annealing", "recocido", "recozimento", "recuit", "temperung"),
}
# Words that name a stage only where they fill a cell of a column.
STAGE_CELLS: dict[str, tuple[str, str, str, str, str]] = {
    "as-found": ("found received", "encontrado recibido", "recebido", "trouve recu", "vorgefunden"),
    "as-left": ("left returned", "dejado entregado", "deixado entregue", "laisse rendu", "belassen"),
}

POINTS: dict[str, tuple[str, str, str, str, str]] = {
    "TPW": ("tpw wtp h2o water", "pta ptagua agua ptw", "", "eau pte", "wasser"),
    "ice": ("ice icepoint", "hielo", "gelo", "glace", "eis"),
    "e-H2": ("eh2 h2 hydrogen", "hidrogeno", "hidrogenio", "hydrogene", "wasserstoff"),
    "17K": ("17k 170k 17035k", "", "", "", ""),
    "20K": ("20k 203k 2027k", "", "", "", ""),
    "Ne": ("ne neon", "", "neonio", "", ""),
    "O2": ("o2 oxygen", "oxigeno", "oxigenio", "oxygene", "sauerstoff"),
    "Ar": ("ar argon", "", "argonio", "", ""),
    "Hg": ("hg mercury", "mercurio", "", "mercure", "quecksilber"),
    "Ga": ("ga gallium", "galio", "", "", ""),
    "In": ("in indium", "indio", "", "", ""),
    "Sn": ("sn tin", "estano", "estanho", "etain", "zinn"),
    "Zn": ("zn zinc", "cinc", "zinco", "", "zink"),
    "Al": ("al aluminium aluminum", "aluminio", "", "", ""),
    "Ag": ("ag silver", "plata", "prata", "argent", "silber"),
}
# The words around a point's name. At a change of phase, water is the ice point and not the triple point.
PHASE_CHANGES = (
    "freezing freeze melting melt fp mp",
    "solidificacion congelacion fusion fundente",
    "solidificacao congelamento fusao",
    "solidification congelation fondante",
    "erstarrungspunkt schmelzpunkt gefrierpunkt",
)
TRIPLE_POINTS = ("triple tp", "pt", "triplo", "", "tripelpunkt")
ABOUT_A_POINT = ("fixed equilibrium plateau", "fijo ps equilibrio", "fixo", "fixe", "")
