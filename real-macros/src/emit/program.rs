//! Writes a program as a constant expression.

use proc_macro2::TokenStream;
use quote::quote;
use real_core::ir::{Block, BlockId, Instruction, Operands, Operation, Program, Register};

use super::variant;

pub fn program(program: &Program) -> TokenStream {
    let (code, result) = (program.code.iter().map(instruction), register(&program.result));
    if program.is_straight() {
        return quote!(__real::Program::straight(&[#(#code),*], #result));
    }
    let blocks = program.blocks.iter().map(block);
    quote!(__real::Program::nested(&[#(#code),*], &[#(#blocks),*], #result))
}

fn register(&Register(index): &Register) -> TokenStream {
    quote!(__real::Register(#index))
}

fn registers(registers: &[Register]) -> TokenStream {
    let registers = registers.iter().map(register);
    quote!(__real::Cow::Borrowed(&[#(#registers),*]))
}

fn id(BlockId(index): BlockId) -> TokenStream {
    quote!(__real::BlockId(#index))
}

fn block(block: &Block) -> TokenStream {
    let Block { arity, is_remembered, .. } = block;
    let (kind, parent, outer) = (variant(block.kind), id(block.parent), id(block.outer));
    let (locals, result) = (registers(&block.locals), register(&block.result));
    quote! {
        __real::Block {
            kind: __real::BlockKind::#kind,
            parent: #parent,
            arity: #arity,
            locals: #locals,
            result: #result,
            outer: #outer,
            is_remembered: #is_remembered,
        }
    }
}

fn instruction(instruction: &Instruction) -> TokenStream {
    let operation = operation(&instruction.operation);
    let each = instruction.operands.iter().map(register);
    let operands = match &instruction.operands {
        Operands::None => quote!(None),
        Operands::One(_) => quote!(One(#(#each)*)),
        Operands::Two(_) => quote!(Two([#(#each),*])),
        Operands::Many(all) => {
            let all = registers(all);
            quote!(Many(#all))
        }
    };
    quote!(__real::Instruction { operation: __real::Operation::#operation, operands: __real::Operands::#operands })
}

fn operation(operation: &Operation) -> TokenStream {
    let (name, parts) = match *operation {
        Operation::Small(numerator, denominator) => return quote!(Small(#numerator, #denominator)),
        Operation::Natural(ref limbs) => {
            return quote!(Natural(__real::Cow::Borrowed(&[#(#limbs),*])));
        }
        Operation::Input(index) => return quote!(Input(#index)),
        Operation::If | Operation::List | Operation::Length | Operation::Element => {
            let name = variant(operation);
            return quote!(#name);
        }
        Operation::Apply(function) => {
            let function = variant(function);
            return quote!(Apply(__real::Function::#function));
        }
        Operation::Parameter(block, index) => (quote!(Parameter), vec![id(block), quote!(#index)]),
        Operation::Call(block) => (quote!(Call), vec![id(block)]),
        Operation::Recur(block) => (quote!(Recur), vec![id(block)]),
        Operation::Fold(reduction, block) => {
            let reduction = variant(reduction);
            (quote!(Fold), vec![quote!(__real::Reduction::#reduction), id(block)])
        }
        Operation::Analyse(analysis, block) => {
            let analysis = variant(analysis);
            (quote!(Analyse), vec![quote!(__real::Analysis::#analysis), id(block)])
        }
    };
    quote!(#name(#(#parts),*))
}
