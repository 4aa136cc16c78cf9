//! `plan --tree`: one line for each drop, written as the tree is walked.

use std::io::Write;

use anyhow::Result;
use eggdrop_core::{Branch, Node, Policy};

use crate::{args::TreeFormat, backend::Int};

/// Text is indented by the breaks so far, up to this many.
const MAX_INDENT: u64 = 32;

pub fn print<I: Int>(policy: &Policy<I>, format: TreeFormat, out: &mut impl Write) -> Result<()> {
    let first = policy.tree().next();
    let root = first.map_or(Branch::Threshold(I::from_u64(0)), |node| Branch::Drop(node.floor));
    let breaks = |node: &Node<I>| policy.eggs_left() - node.eggs;
    match format {
        TreeFormat::Text => {
            if let Branch::Threshold(_) = root {
                writeln!(out, "{}", words(&root))?;
            }
            for node in policy.tree() {
                let indent = "  ".repeat(breaks(&node).min(MAX_INDENT) as usize);
                let (floor, broke, held) = (node.floor, words(&node.broke), words(&node.survived));
                writeln!(out, "{indent}floor {floor}: breaks → {broke}, survives → {held}")?;
            }
        }
        TreeFormat::Dot => {
            writeln!(out, "digraph plan {{\n  node [fontname=Helvetica, height=0.3, width=0.4];")?;
            writeln!(out, "  edge [fontname=Helvetica, fontsize=10];\n  ordering=out;")?;
            dot_node(&root, out)?;
            for Node { floor, broke, survived, .. } in policy.tree() {
                let edges = [(broke, "breaks", "firebrick"), (survived, "survives", "darkgreen")];
                for (branch, label, colour) in edges {
                    let to = dot_node(&branch, out)?;
                    let style = format!("label=\" {label} \", color={colour}, fontcolor={colour}");
                    writeln!(out, "  drop{floor} -> {to} [{style}];")?;
                }
            }
            writeln!(out, "}}")?;
        }
        TreeFormat::Json => {
            // Every value is a string of digits, so nothing needs escaping.
            write!(out, r#"{{"root":{},"nodes":["#, json(&root))?;
            for node in policy.tree() {
                let comma = if node.depth == 0 { "" } else { "," };
                let (floor, depth, breaks) = (&node.floor, node.depth, breaks(&node));
                writeln!(out, "{comma}")?;
                write!(out, r#"{{"floor":"{floor}","depth":"{depth}","breaks":"{breaks}","#)?;
                write!(
                    out,
                    r#""broke":{},"survived":{}}}"#,
                    json(&node.broke),
                    json(&node.survived)
                )?;
            }
            writeln!(out, "\n]}}")?;
        }
    }
    Ok(())
}

fn words<I: Int>(branch: &Branch<I>) -> String {
    match branch {
        Branch::Drop(floor) => format!("floor {floor}"),
        Branch::Threshold(threshold) => format!("threshold {threshold}"),
    }
}

fn json<I: Int>(branch: &Branch<I>) -> String {
    match branch {
        Branch::Drop(floor) => format!(r#"{{"drop":"{floor}"}}"#),
        Branch::Threshold(threshold) => format!(r#"{{"threshold":"{threshold}"}}"#),
    }
}

/// Declares the node, and returns its name.
fn dot_node<I: Int>(branch: &Branch<I>, out: &mut impl Write) -> Result<String> {
    let (name, style) = match branch {
        Branch::Drop(floor) => (format!("drop{floor}"), format!("label=\"drop {floor}\"")),
        Branch::Threshold(floor) => {
            (format!("threshold{floor}"), format!("label=\"{floor}\", shape=box, style=filled"))
        }
    };
    writeln!(out, "  {name} [{style}];")?;
    Ok(name)
}
