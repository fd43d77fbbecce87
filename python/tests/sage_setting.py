"""Sage is a large download, so its tests run only on request. Then they fail if it is missing."""

import os

import pytest

NEEDS_SAGE = pytest.mark.skipif(
    not os.environ.get("GVW_TEST_SAGE"), reason="set GVW_TEST_SAGE=1 to test with Sage"
)
