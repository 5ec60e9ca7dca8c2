"""Hybridised Hellan-Herrmann-Johnson elements (NGSolve), with a degree for each triangle.

The unknowns are the deflection, the slope across each side, and the moments, with D = 1.
"""

import ngsolve as ng
import numpy as np


def space_on(mesh: ng.Mesh, orders: np.ndarray) -> ng.FESpace:
    """The unknowns, with w of degree orders[i] on triangle i and the others of one degree less.

    A side of the boundary holds w if its name contains "simple" or "clamped", and the slope across
    it if its name contains "symmetry" or "clamped".
    """
    order = int(orders.max())
    deflections = ng.H1(mesh, order=order, dirichlet=".*(simple|clamped).*")
    slopes = ng.NormalFacetFESpace(mesh, order=order - 1, dirichlet=".*(symmetry|clamped).*")
    moments = ng.HDivDiv(mesh, order=order - 1, discontinuous=True)
    if orders.min() < order:
        beside: dict[int, list[int]] = {}
        for element, own in zip(mesh.Elements(), orders.tolist(), strict=True):
            deflections.SetOrder(ng.NodeId(ng.ELEMENT, element.nr), own)
            moments.SetOrder(ng.NodeId(ng.ELEMENT, element.nr), own - 1)
            for side in element.edges:
                beside.setdefault(side.nr, []).append(own)
        # For stability, a triangle's moments must be as rich as its curvatures and its slopes.
        for side, both in beside.items():
            deflections.SetOrder(ng.NodeId(ng.EDGE, side), min(both))
            slopes.SetOrder(ng.NodeId(ng.EDGE, side), min(both) - 1)
            moments.SetOrder(ng.NodeId(ng.EDGE, side), max(both) - 1)
        for each in (deflections, slopes, moments):
            each.Update()
    return deflections * slopes * moments


def bending(space: ng.FESpace, nu: float) -> ng.comp.SumOfIntegrals:
    """The mixed form. It is integrated by parts, since second derivatives are slow to assemble."""
    (w, slope, m), (v, test_slope, test_m) = space.TnT()
    n, t = ng.specialcf.normal(2), ng.specialcf.tangential(2)
    curvature = (m - nu / (1 + nu) * ng.Trace(m) * ng.Id(2)) / (1 - nu)
    shear_work = ng.div(m) * ng.grad(v) + ng.div(test_m) * ng.grad(w)
    twisting_work = (m * n * t) * (ng.grad(v) * t) + (test_m * n * t) * (ng.grad(w) * t)
    bending_work = (m * n * n) * (test_slope * n) + (test_m * n * n) * (slope * n)
    inside = shear_work - ng.InnerProduct(curvature, test_m)
    return inside * ng.dx - (twisting_work + bending_work) * ng.dx(element_boundary=True)


def condensed(form: ng.comp.SumOfIntegrals) -> ng.BilinearForm:
    """The assembled form, with each element's own unknowns eliminated."""
    return ng.BilinearForm(form, condense=True, symmetric=True).Assemble()


def solve(
    stiffness: ng.BilinearForm, inverse: ng.BaseMatrix, forces: ng.BaseVector
) -> ng.BaseVector:
    """All the unknowns under some forces, given the `inverse` of a `condensed` stiffness."""
    shared, u = forces.CreateVector(), forces.CreateVector()
    shared.data = forces + stiffness.harmonic_extension_trans * forces
    u.data = inverse * shared
    u.data += stiffness.harmonic_extension * u
    u.data += stiffness.inner_solve * forces
    return u
