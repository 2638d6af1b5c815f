"""The state of a link at time 0, against EPANET's own solver in WNTR."""

import pytest
from wntr.epanet.toolkit import ENepanet

import nonsep

pytestmark = pytest.mark.filterwarnings("ignore::nonsep.InputWarning")

MODEL = """[JUNCTIONS]
A 0 0
B 0 5
C 0 0
[RESERVOIRS]
R 50
[TANKS]
T 40 2 0 5 10 0
[PIPES]
1 R A 100 200 100 0 Open
2 A B 100 200 100 0 {main}
3 T C 100 200 100 0 Open
{link}
[CURVES]
G 0 0
G 100 1
[OPTIONS]
Units LPS
[END]
"""
PIPE = "4 C B 100 200 100 0"


@pytest.mark.parametrize(
    ("link", "is_served"),
    [
        (f"{PIPE} Open", True),
        (f"{PIPE} Open\n[CONTROLS]\nLINK 4 CLOSED IF NODE T BELOW 3", False),
        (f"{PIPE} Open\n[CONTROLS]\nLINK 4 CLOSED IF NODE T BELOW 2", False),
        (f"{PIPE} Open\n[CONTROLS]\nLINK 4 CLOSED IF NODE T BELOW 1", True),
        (f"{PIPE} Open\n[CONTROLS]\nLINK 4 CLOSED IF NODE T ABOVE 1", False),
        (f"{PIPE} Closed\n[CONTROLS]\nLINK 4 OPEN IF NODE T ABOVE 1", True),
        (f"{PIPE} Open\n[CONTROLS]\nLINK 4 CLOSED IF NODE R ABOVE 99", False),
        (f"{PIPE} CV\n[STATUS]\n4 9 Closed", True),
        (f"{PIPE} Open\n[STATUS]\n4 9 Closed", False),
        ("[VALVES]\n4 B C 200 FCV 0 0", True),
        ("[VALVES]\n4 C B 200 FCV 0 0", False),
        ("[VALVES]\n4 C B 200 GPV G 0\n[STATUS]\n4 Open", True),
        ("[VALVES]\n4 C B 200 GPV G 0\n[STATUS]\n4 Closed", False),
    ],
)
def test_the_other_way_serves_as_in_epanet(tmp_path, link, is_served):
    file = tmp_path / "model.inp"
    file.write_text(MODEL.format(main="Open", link=link))
    assert nonsep.check_edges(nonsep.read(file), {"name": "2"}).safe is is_served

    file.write_text(MODEL.format(main="Closed", link=link))
    epanet, pressure = ENepanet(), 11
    epanet.ENopen(str(file), str(tmp_path / "report"), "")
    epanet.ENopenH()
    epanet.ENinitH(0)
    epanet.ENrunH()
    assert (epanet.ENgetnodevalue(epanet.ENgetnodeindex("B"), pressure) > 0) is is_served
    epanet.ENclose()
